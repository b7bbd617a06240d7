using System.Text.Json;

namespace PageLookup.Data.Changes;

/// <summary>A row of the history. Only an edit of the structure comes with its rows.</summary>
internal sealed record HistoryRow(
    long Id,
    string Stamp,
    string TableName,
    string Operation,
    string Lang,
    long? InternalId,
    string Item,
    string Changed,
    string OldRow,
    string NewRow
);

/// <summary>Works out what some edits have changed, in the terms in which queries declare what they read.</summary>
internal sealed class EditTopics(SiteSchema schema, Func<SqlText, List<Row>> query)
{
    private static readonly string[] HidingColumns = ["isDraft", "publishAt", "unpublishAt"];
    private static readonly string[] HarmlessMarks = ["CONFIRM", "BASIS"];

    public ChangeSet Of(List<HistoryRow> rows)
    {
        var edits = rows.FindAll(row => !HarmlessMarks.Contains(row.Operation));
        var pages = edits
            .Where(edit => edit.TableName != "redirects")
            .Select(edit => edit.InternalId)
            .OfType<long>()
            .ToHashSet();
        var withdrawn = edits
            .Where(MayWithdraw)
            .Select(edit => new ShownPage(edit.InternalId ?? 0, edit.Lang))
            .ToList();

        // The levels may be newer than the edits, but a later move touches the old level as well as the new.
        var levels = LevelsOf(pages);
        HashSet<Topic> topics = [Topic.Anything];
        foreach (var edit in edits)
        {
            if (StaleAfter(edit, levels) is not { } stale)
            {
                return new ChangeSet([], pages) { IsReset = true, Withdrawn = withdrawn };
            }

            topics.UnionWith(stale);
        }

        // A page that was a 404 for lack of its structure row was sought by its id.
        var placed = edits.Where(edit => edit is { TableName: "structure", Operation: "INSERT" });
        topics.UnionWith(IdsOf([.. placed.Select(edit => edit.InternalId!.Value)]).Select(Topic.Id));
        return new ChangeSet(topics, pages) { Withdrawn = withdrawn };
    }

    private static bool MayWithdraw(HistoryRow edit) =>
        edit switch
        {
            { TableName: "pages" or "structure", Operation: "DELETE" } => true,
            { TableName: "pages", Operation: "UPDATE" } => ColumnsOf(edit).Intersect(HidingColumns).Any(),
            _ => false,
        };

    private static string[] ColumnsOf(HistoryRow edit) =>
        Array.ConvertAll(edit.Changed.Split(',', StringSplitOptions.RemoveEmptyEntries), Column.Spell);

    // The mark of an undo or a revert has no table, and changes the dates of other edits.
    private static IEnumerable<Topic>? StaleAfter(HistoryRow row, ILookup<long?, string> levels)
    {
        var isUpdate = row.Operation == "UPDATE";
        var columns = ColumnsOf(row);
        if (SiteTables.Find(row.TableName) is not { } table || (isUpdate && columns.Length == 0))
        {
            return null;
        }

        var isPlace = row.TableName == "structure";
        var lineages = isPlace ? Recorded(row, "lineage").ConvertAll(Lineage.Normalize) : [.. levels[row.InternalId]];
        return table.Stales(
            new TableEdit(table.Role, isUpdate, row.Lang, row.InternalId, row.Item, columns, lineages)
            {
                Templates = isPlace ? Recorded(row, "template") : [],
            }
        );
    }

    private static List<string> Recorded(HistoryRow edit, string column)
    {
        try
        {
            return
            [
                .. new[] { edit.OldRow, edit.NewRow }.Where(row => row.Length > 0).Select(row => CellIn(row, column)),
            ];
        }
        catch (JsonException)
        {
            return [];
        }
    }

    private static string CellIn(string recorded, string column)
    {
        var cells = JsonElement.Parse(recorded).EnumerateObject();
        return cells.FirstOrDefault(cell => Column.Spell(cell.Name) == column).Value.ToString();
    }

    private ILookup<long?, string> LevelsOf(HashSet<long> pages)
    {
        var structure = schema.Structure;
        List<Row> rows = [];
        if (pages.Count > 0)
        {
            rows = query(
                $"""
                SELECT {structure.SelectEach("s", "internalId", "lineage")} FROM {structure} s
                WHERE {structure["s", "internalId"]} IN ({SqlText.Numbers(pages)})
                """
            );
        }

        return rows.ToLookup(row => row.Number("internalId"), row => Lineage.Normalize(row.Text("lineage")));
    }

    private List<string> IdsOf(List<long> internalIds)
    {
        if (internalIds.Count == 0)
        {
            return [];
        }

        var (pages, lang) = (schema.Pages, schema.Lang);
        SqlText sql = $"""
            SELECT {pages.Select("p", "pageId")}
            FROM {lang} l {schema.Dialect.OrderedJoin} {pages} p ON {pages["p", "lang"]} = {lang["l", "lang"]}
            WHERE {pages["p", "internalId"]} IN ({SqlText.Numbers(internalIds)})
            """;
        return query(sql).ConvertAll(row => row.Text("pageId"));
    }
}
