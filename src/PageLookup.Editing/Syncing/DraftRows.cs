using PageLookup.Editing.Content;

namespace PageLookup.Editing.Syncing;

/// <summary>Puts drafts among the rows of a source, with the pages that they name resolved.</summary>
/// <param name="source">The source's other rows, which get those of the drafts.</param>
/// <param name="origin">The source as it was. A draft may name a page by the id that it had there.</param>
/// <param name="site">The site's outline.</param>
internal sealed class DraftRows(SiteContent source, SiteContent origin, SiteContent site)
{
    private static readonly string[] Inherited = ["isDraft", "publishAt", "unpublishAt", "inMenu"];

    private readonly Dictionary<string, PageDraft> drafts = [];

    private Dictionary<string, SiteRow> Known =>
        field ??= new[] { source, origin, site }
            .SelectMany(side => side.Of(Roles.Pages))
            .Concat(site.Of(Roles.Redirects).Where(row => row.Page is not null))
            .DistinctBy(row => PageIds.Clean(row["pageId"] ?? ""))
            .ToDictionary(row => PageIds.Clean(row["pageId"] ?? ""));

    /// <summary>The internalIds of the site for those that were typed.</summary>
    public IReadOnlyDictionary<long, long> Ids { get; init; } = new Dictionary<long, long>();

    /// <summary>Adds the whole of the site's page to its outline.</summary>
    public required Action<SiteRow> Complete { get; init; }

    /// <param name="all">The drafts. Each has its internalId in the site, unless it translates another.</param>
    public void Add(List<PageDraft> all)
    {
        foreach (var draft in all.Where(draft => !drafts.TryAdd(PageIds.Clean(draft.PageId), draft)))
        {
            throw draft.Refusal($"{drafts[PageIds.Clean(draft.PageId)].Origin} has the same pageId");
        }

        foreach (var draft in all.Where(draft => draft.Id is null))
        {
            Translate(draft, []);
        }

        // The row that defines a page's place comes first, and those of its translations add to it.
        foreach (var page in all.OrderBy(draft => draft.Translates is not null).GroupBy(draft => draft.Id))
        {
            if (
                page.GroupBy(draft => draft.Lang).FirstOrDefault(same => same.Count() > 1)?.ToList()
                is [var one, var other, ..]
            )
            {
                throw other.Refusal(
                    $"{one.Origin} is the same page in the same language. A new page has no internalId"
                );
            }

            AddPlace([.. page]);
        }

        all.ForEach(AddPage);
    }

    private SiteRow? Find(string name, HashSet<PageDraft> way)
    {
        if (!drafts.TryGetValue(PageIds.Clean(name), out var draft))
        {
            return Known.GetValueOrDefault(PageIds.Clean(name));
        }

        Translate(draft, way);
        return draft.Row;
    }

    // As through the view, a new translation of a draft is a draft.
    private void Translate(PageDraft draft, HashSet<PageDraft> way)
    {
        if (draft.Id is not null)
        {
            return;
        }

        var original = (way.Add(draft) ? Find(draft.Translates!, way) : null)
            ?? throw draft.Refusal($"It translates {draft.Translates}, which is no page");
        draft.Id = original.Page;
        if (!drafts.ContainsKey(PageIds.Clean(draft.Translates!)) && source.Page(original.Page, original.Lang) is null)
        {
            Complete(original);
            original = site.Page(original.Page, original.Lang) ?? original;
        }

        foreach (var column in Inherited.Where(original.Cells.ContainsKey))
        {
            draft.Cells.TryAdd(column, original[column]);
        }
    }

    private string? ParentOf(PageDraft draft, string? name)
    {
        if (name is null or "" or "/" or [SiteRow.Orphaned, ..])
        {
            return name is [SiteRow.Orphaned, ..] ? name : null;
        }

        var number = name is ['#', .. var digits] ? Cell.Integer(digits) : null;
        var id = number is { } typed ? Ids.GetValueOrDefault(typed, typed) : Find(name, [])?.Page;
        return Cell.Text(id ?? throw draft.Refusal($"Its parent {name} is no page"));
    }

    private void AddPlace(List<PageDraft> page)
    {
        var id = Cell.Text(page[0].Id);
        var before = source.Node(page[0].Id);
        if (before is null && page.TrueForAll(draft => draft.Place.Count == 0) && site.Node(page[0].Id) is not null)
        {
            return;
        }

        Cells changes = [];
        foreach (var draft in page)
        {
            foreach (var (column, typed) in draft.Place)
            {
                var text = column == SiteRow.Parent ? ParentOf(draft, typed) : typed;
                if (before is null || before[column] != text)
                {
                    changes[column] = text;
                }
            }
        }

        source.Put((before ?? new SiteRow(Roles.Structure, (SiteRow.Id, id))).With(changes));
    }

    private void AddPage(PageDraft draft)
    {
        var id = Cell.Text(draft.Id);
        var common = draft.CommonTags?.Select(tag => new SiteRow(Roles.Tags, ("lang", null), ("tag", tag))) ?? [];
        source.Put(source[draft.Row.Key]?.With(draft.Cells) ?? draft.Row);
        foreach (var part in draft.Parts.Concat(common))
        {
            source.Put(part.With(SiteRow.Id, id));
        }
    }
}
