using System.Text.Json;
using PageLookup.Data.Repositories;
using PageLookup.Data.Schema;
using PageLookup.Data.Sql;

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

/// <summary>
/// Works out what some edits have changed, in the terms in which the repositories record what they read.
/// </summary>
internal sealed class EditTopics(SiteSchema schema, Func<SqlText, List<Row>> query)
{
    private static readonly string[] KeyColumns = ["lang", "internalId"];
    private static readonly string[] ListingColumns =
    [
        "pageId",
        "isDraft",
        "publishAt",
        "unpublishAt",
        "inMenu",
        "lineage",
        "rank",
        "priority",
    ];
    private static readonly string[] HidingColumns = ["isDraft", "publishAt", "unpublishAt"];
    private static readonly string[] HarmlessMarks = ["CONFIRM", "BASIS"];

    private readonly HashSet<Topic> topics = [Topic.Anything];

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
        var reset = new ChangeSet([], pages) { IsReset = true, Withdrawn = withdrawn };
        if (!edits.TrueForAll(IsUnderstood))
        {
            return reset;
        }

        // The levels may be newer than the edits, but a later move touches the old level as well as the new.
        var levels = LevelsOf(pages);
        try
        {
            edits.ForEach(edit => Add(edit, edit.InternalId is { } id ? levels[id] : []));
        }
        catch (JsonException)
        {
            return reset;
        }

        AddIdsOf([
            .. edits
                .Where(edit => edit is { TableName: "structure", Operation: "INSERT" })
                .Select(edit => edit.InternalId!.Value),
        ]);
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

    // The history names an updated row by its new key alone. An undo and a revert change the dates of other edits.
    private static bool IsUnderstood(HistoryRow edit)
    {
        var columns = ColumnsOf(edit);
        var isComplete = edit.Operation != "UPDATE" || columns.Length > 0;
        return isComplete
            && edit.TableName switch
            {
                "redirects" => !columns.Contains("pageId"),
                "values" or "loops" => !columns.Intersect(KeyColumns).Any(),
                "pages" or "structure" or "tags" => edit.InternalId is not null && !columns.Intersect(KeyColumns).Any(),
                _ => false,
            };
    }

    private static string LineageIn(string recorded)
    {
        var cells = JsonElement.Parse(recorded).EnumerateObject();
        return Lineage.Normalize(cells.FirstOrDefault(cell => Column.Spell(cell.Name) == "lineage").Value.ToString());
    }

    // A level is read alone, or as a part of all that is below any of its ancestors.
    private static IEnumerable<(string Lineage, bool IsDeep)> ScopesOf(string lineage)
    {
        var steps = lineage.Split(',');
        var above = Enumerable.Range(0, steps.Length + 1).Select(count => string.Join(',', steps.Take(count)));
        return above.Select(start => (start, true)).Append((lineage, false));
    }

    private void Add(HistoryRow edit, IEnumerable<string> levels)
    {
        var id = edit.InternalId ?? 0;
        var columns = ColumnsOf(edit);
        switch (edit.TableName)
        {
            case "redirects":
                topics.Add(Topic.Id(edit.Item));
                break;
            case "values" or "loops":
                topics.Add(Topic.Content(edit.TableName, edit.InternalId, edit.Lang));
                topics.UnionWith(
                    edit.InternalId is null ? [] : [Topic.OwnContent(edit.TableName), Topic.Date(id, edit.Lang)]
                );
                break;
            case "tags":
                topics.UnionWith([Topic.Tags(id), edit.Operation == "UPDATE" ? Topic.TagNames : Topic.Tag(edit.Item)]);
                AddColumns(levels, [Topic.TagsColumn], Topic.AnyLanguage);
                break;
            case "structure":
                topics.Add(Topic.Page(id));
                var recorded = new[] { edit.OldRow, edit.NewRow }
                    .Where(row => row.Length > 0)
                    .Select(LineageIn)
                    .ToList();
                AddRow(edit, recorded.Count > 0 ? recorded : throw new JsonException(), Topic.AnyLanguage);
                break;
            default:
                topics.Add(Topic.Date(id, edit.Lang));
                topics.UnionWith(
                    columns.Select(column =>
                        column.Equals("body", StringComparison.OrdinalIgnoreCase)
                            ? Topic.Body(id, edit.Lang)
                            : Topic.Cells(id, edit.Lang)
                    )
                );
                topics.UnionWith(
                    ChangesListing(edit) ? [Topic.Page(id), Topic.Id(edit.Item), Topic.Language(edit.Lang)] : []
                );
                AddRow(edit, levels, edit.Lang);
                break;
        }
    }

    private static bool ChangesListing(HistoryRow edit) =>
        edit.Operation != "UPDATE" || ColumnsOf(edit).Intersect(ListingColumns).Any();

    private void AddRow(HistoryRow edit, IEnumerable<string> levels, string lang)
    {
        AddColumns(levels, ColumnsOf(edit), lang);
        if (ChangesListing(edit))
        {
            topics.UnionWith(levels.SelectMany(ScopesOf).Select(scope => Topic.Level(scope.Lineage, scope.IsDeep)));
        }
    }

    private void AddColumns(IEnumerable<string> levels, string[] columns, string lang) =>
        topics.UnionWith(
            levels
                .SelectMany(ScopesOf)
                .SelectMany(_ => columns, (scope, column) => Topic.Column(scope.Lineage, scope.IsDeep, column, lang))
        );

    private ILookup<long, string> LevelsOf(HashSet<long> pages)
    {
        var structure = schema.Structure;
        var rows =
            pages.Count == 0
                ? []
                : query(
                    $"""
                    SELECT {structure.SelectEach("s", "internalId", "lineage")} FROM {structure} s
                    WHERE {structure["s", "internalId"]} IN ({SqlText.Numbers(pages)})
                    """
                );
        return rows.ToLookup(row => row.Number("internalId") ?? 0, row => Lineage.Normalize(row.Text("lineage")));
    }

    // A page that was a 404 for lack of its structure row was sought by its id.
    private void AddIdsOf(List<long> internalIds)
    {
        var (pages, lang) = (schema.Pages, schema.Lang);
        var rows =
            internalIds.Count == 0
                ? []
                : query(
                    $"""
                    SELECT {PageKey.Columns(pages)} FROM {lang} l {schema.Dialect.OrderedJoin} {pages} p ON {pages[
                        "p",
                        "lang"
                    ]} = {lang["l", "lang"]}
                    WHERE {pages["p", "internalId"]} IN ({SqlText.Numbers(internalIds)})
                    """
                );
        topics.UnionWith(rows.Select(row => Topic.Id(row.Text("pageId"))));
    }
}
