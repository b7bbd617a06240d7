using PageLookup.Editing.Content;

namespace PageLookup.Editing.Syncing;

/// <summary>
/// Keeps a page for each row of a SELECT. The query owns the cells that it gives, so the origin of its merge is its
/// pages as they are now. It knows them by their value <c>importedFrom</c>.
/// </summary>
/// <param name="name">Tells this query's pages from another's.</param>
/// <param name="sql">The SELECT.</param>
/// <param name="notFoundId">The id that no new page gets.</param>
internal sealed class QueryImport(string name, string sql, long notFoundId)
{
    private const string SourceId = "sourceId";

    private static readonly string[] Required = [SourceId, "pageId", "lang"];

    private string MarkStart => $"query:{name} ";

    /// <summary>Runs the query, where it cannot write.</summary>
    public List<Row> Read(EditingConnection database)
    {
        var dialect = database.Schema.Dialect;
        database.Execute(SqlText.Raw(dialect.ReadOnly.Begin));
        var rows = database.Query(SqlText.Raw(sql));
        database.Execute(SqlText.Raw(dialect.ReadOnly.End));
        if (
            rows is [var first, ..]
            && Array.Find(Required, column => !first.TryGet(column, ignoreCase: true, out _)) is { } missing
        )
        {
            throw new EditingException($"The query {name} needs a column {missing}.");
        }

        return rows;
    }

    public MergeResult Merge(EditingConnection database, List<Row> rows, MergeOptions options)
    {
        var merge = new MergeTransaction(database, options, notFoundId);
        var site = merge.Site;
        var marks = merge
            .Reader.Marks()
            .Where(mark => mark["value"]?.StartsWith(MarkStart, StringComparison.Ordinal) == true)
            .ToList();
        marks.RemoveAll(mark => site.Page(mark.Page, mark.Lang) is null);
        merge.Reader.Complete(site, marks);
        var own = marks.Select(mark => mark.Page).ToHashSet();
        var origin = new SiteContent(site.Rows.Where(row => own.Contains(row.Page) && row.Role != Roles.Redirects));

        var maps = new RowMaps(database.Schema);
        var drafts = rows.ConvertAll(row => DraftOf(row, maps));
        Number(drafts, marks, merge.NewMatcher());
        var source = new SiteContent(origin.Rows);
        RemoveGone(source, marks, drafts);
        new DraftRows(source, origin, site) { Complete = row => merge.Reader.Complete(site, [row]) }.Add(drafts);

        // A value that the query gives as NULL is no row.
        var given = drafts.SelectMany(draft =>
            draft.Parts.Where(part => part["value"] is null).Select(part => part.With(SiteRow.Id, Cell.Text(draft.Id)))
        );
        given.ToList().ForEach(part => source.Remove(part.Key));
        return merge.Commit(merge.Plan(origin, source, new Sides("the query", "the site", SourceWins: true)));
    }

    private static string MarkOf(PageDraft draft) => draft.Parts[0]["value"]!;

    // A page whose last row is gone goes whole, with the translations that editors added.
    private static void RemoveGone(SiteContent source, List<SiteRow> marks, List<PageDraft> drafts)
    {
        var kept = drafts.Select(draft => (draft.Id, (string?)draft.Lang)).ToHashSet();
        var keptPages = drafts.Select(draft => draft.Id).ToHashSet();
        var gone = marks.Select(mark => (mark.Page, mark.Lang)).Where(page => !kept.Contains(page)).ToHashSet();
        source.RemoveAll(row => !keptPages.Contains(row.Page) || gone.Contains((row.Page, row.Lang)));
    }

    private static void Number(List<PageDraft> drafts, List<SiteRow> marks, PageMatcher matcher)
    {
        var known = marks.ToLookup(mark => mark["value"], mark => mark.Page);
        var pages = drafts.GroupBy(MarkOf).Select((page, index) => (Own: -1L - index, Drafts: page)).ToList();
        foreach (var (own, page) in pages.Where(page => known.Contains(page.Drafts.Key)))
        {
            matcher.Pair(own, known[page.Key].First()!.Value);
        }

        matcher.AddNew(pages.Select(page => page.Own));
        foreach (var (own, page) in pages)
        {
            page.ToList().ForEach(draft => draft.Id = matcher.Ids[own]);
        }
    }

    private PageDraft DraftOf(Row row, RowMaps maps)
    {
        var draft = new PageDraft($"The row {row.Text(SourceId)} of the query {name}");
        if (Array.Find(Required, column => row[column] is null) is { } missing)
        {
            throw draft.Refusal($"Its {missing} is NULL");
        }

        Map values = new() { [PageRecord.OriginParam] = MarkStart + row.Text(SourceId) };
        foreach (var (index, column) in row.Names.Index())
        {
            var cell = row[index];
            switch (column.ToLowerInvariant())
            {
                case "sourceid":
                    break;
                case "internalid" or "translates":
                    throw draft.Refusal(
                        $"It cannot set {column}. Rows with one sourceId are translations of each other"
                    );
                case var _ when maps.Has(Roles.Pages, column):
                    draft.Cells[column] = maps.TextOf(Roles.Pages, column, cell);
                    break;
                case SiteRow.Parent:
                    draft.Place[SiteRow.Parent] = cell is null ? null : Cell.Text(cell);
                    break;
                case SiteRow.Position or "template":
                    if (cell is not null)
                    {
                        draft.Place[column.ToLowerInvariant()] = Cell.Text(cell);
                    }

                    break;
                default:
                    values.TryAdd(column, cell is null ? null : Cell.Text(cell));
                    break;
            }
        }

        draft.Parts.AddRange(RowMaps.ValuesOf(values, draft.Lang, null));
        return draft;
    }
}
