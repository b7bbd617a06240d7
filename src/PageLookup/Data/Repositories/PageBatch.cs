namespace PageLookup.Data.Repositories;

/// <summary>What a template may ask about its own page, beside the row.</summary>
[Flags]
internal enum PageFacts
{
    None = 0,
    Translations = 1,
    Values = 2,
    Loops = 4,
    Tags = 8,
    Dates = 16,
    Children = 32,
}

/// <summary>
/// Reads the facts of a visitor's one page, or of a command's run of pages. The first fact that is needed brings, in
/// the same round trip, all that the page's template has needed before. One task uses it at a time.
/// </summary>
/// <param name="snapshot">The site.</param>
/// <param name="languages">The languages whose values and loops count.</param>
/// <param name="pages">At least one page.</param>
internal sealed class PageBatch(Snapshot snapshot, IReadOnlyList<string> languages, List<PageRow> pages)
{
    private static readonly PageFacts[] Kinds = Enum.GetValues<PageFacts>()[1..];

    private readonly Dictionary<PageFacts, QueryResult> results = [];
    private readonly long first = pages.Min(page => page.InternalId);
    private readonly long last = pages.Max(page => page.InternalId);

    public async ValueTask<List<PageKey>> TranslationsAsync(PageRow page)
    {
        var keys = await TakeAsync<PageKey>(PageFacts.Translations, page, [Topic.Page(page.InternalId)]);
        return keys.FindAll(key => key.InternalId == page.InternalId);
    }

    /// <summary>A page's rows of the values or the loops table.</summary>
    public async ValueTask<List<ContentRow>> OwnRowsAsync(Table table, PageRow page)
    {
        var fact = table.Role == "values" ? PageFacts.Values : PageFacts.Loops;
        var rows = await TakeAsync<ContentRow>(
            fact,
            page,
            languages.Select(lang => Topic.Content(table.Role, page.InternalId, lang))
        );
        return rows.FindAll(row => row.InternalId == page.InternalId);
    }

    public async ValueTask<List<TagRow>> TagsAsync(PageRow page)
    {
        if (!snapshot.Schema.Tags.Exists)
        {
            return [];
        }

        var tags = await TakeAsync<TagRow>(PageFacts.Tags, page, [Topic.Tags(page.InternalId)]);
        return tags.FindAll(tag => tag.InternalId == page.InternalId);
    }

    public async ValueTask<DateTime?> ModifiedAsync(PageRow page)
    {
        var rows = await TakeAsync<SitemapRow>(PageFacts.Dates, page, PageWalk.TopicsOfDates([page.Key]));
        return rows.Find(row => row.InternalId == page.InternalId && row.Lang == page.Lang)?.Modified;
    }

    /// <summary>Whether the level below a page may have rows. Most pages have none, and so need no list.</summary>
    public async ValueTask<bool> MayHaveChildrenAsync(PageRow page)
    {
        if (!snapshot.Schema.Structure.Has("lineage"))
        {
            return true;
        }

        var below = Lineage.Below(page.Lineage, page.Rank);
        var levels = await TakeAsync<Row>(PageFacts.Children, page, [Topic.Level(below, isDeep: false)]);
        return levels.Exists(level => Lineage.Normalize(Cell.Text(level[0])) == below);
    }

    private async ValueTask<List<T>> TakeAsync<T>(PageFacts fact, PageRow page, IEnumerable<Topic> topics)
    {
        var needed = snapshot.Shared.FactsByTemplate.GetValueOrDefault(page.Template);
        if (!needed.HasFlag(fact))
        {
            snapshot.Shared.FactsByTemplate[page.Template] = needed | fact;
        }

        if (!results.ContainsKey(fact))
        {
            var facts = Array.FindAll(Kinds, kind => (needed | fact).HasFlag(kind) && !results.ContainsKey(kind));
            List<SqlText> queries = [];
            foreach (var kind in facts)
            {
                queries.Add(await QueryOfAsync(kind));
            }

            foreach (var (kind, result) in facts.Zip(await snapshot.Database.QueryTogetherAsync(queries)))
            {
                results[kind] = result;
            }
        }

        return results[fact].Take(new Reading<T>(topics));
    }

    private async ValueTask<SqlText> QueryOfAsync(PageFacts fact)
    {
        var isOwn = first == last ? (SqlText)$"= {first}" : (SqlText)$"BETWEEN {first} AND {last}";
        return fact switch
        {
            PageFacts.Translations => snapshot.Pages.TranslationsQuery(isOwn),
            PageFacts.Values => snapshot.Content.Query(snapshot.Schema.Values, languages, isOwn),
            PageFacts.Loops => snapshot.Content.Query(snapshot.Schema.Loops, languages, isOwn),
            PageFacts.Tags => snapshot.Tags.Query(isOwn),
            PageFacts.Dates => await snapshot.Walk.DetailsQueryAsync(pages.Select(page => page.Lang), isOwn),
            _ => LevelsQuery(),
        };
    }

    private SqlText LevelsQuery()
    {
        var structure = snapshot.Schema.Structure;
        string[] levels = [.. pages.Select(page => Lineage.Below(page.Lineage, page.Rank)).Distinct()];
        var limit = levels.Length == 1 ? SqlText.Raw("LIMIT 1") : SqlText.Empty;
        var isWanted = snapshot.Tree.IsInLevel(levels);
        return $"SELECT DISTINCT {structure["s", "lineage"]} FROM {structure} s WHERE {isWanted} {limit}";
    }
}
