using System.Text;

namespace PageLookup.Data.Repositories;

/// <summary>Finds pages, their translations and redirects.</summary>
internal sealed class PageRepository
{
    private readonly Snapshot snapshot;
    private readonly SiteSchema schema;
    private readonly SqlText selectPage;
    private readonly SqlText selectKey;
    private readonly SqlText selectEntry;
    private readonly SqlText selectBody;
    private readonly SqlText translationsOf;

    public PageRepository(Snapshot snapshot)
    {
        this.snapshot = snapshot;
        schema = snapshot.Schema;
        var (pages, structure, lang) = (schema.Pages, schema.Structure, schema.Lang);
        var join = schema.Dialect.OrderedJoin;
        SqlText toStructure = $"{join} {structure} s ON {structure["s", "internalId"]} = {pages["p", "internalId"]}";
        SqlText sameLang = $"{lang["l", "lang"]} = {pages["p", "lang"]}";
        SqlText from = $"FROM {pages} p {toStructure} {join} {lang} l ON {sameLang}";
        var keyColumns = PageKey.Columns(pages);
        selectPage = ((SqlText)$"SELECT {SqlText.Join(", ", PageColumns(hasBody: true))} {from}").Flat();
        selectEntry = $"SELECT {SqlText.Join(", ", PageColumns(hasBody: false))} {from}";
        selectBody = $"SELECT {pages.SelectEach("p", "lang", "internalId", "body")} FROM {pages} p";
        selectKey = ((SqlText)$"SELECT {keyColumns} {from}").Flat();

        // The classic key is (lang, internalId), so going language by language avoids a scan.
        SqlText fromLanguages = $"FROM {lang} l {join} {pages} p ON {sameLang} {toStructure}";
        translationsOf = ((SqlText)$"SELECT {keyColumns} {fromLanguages} WHERE {pages["p", "internalId"]}").Flat();
    }

    /// <summary>The joined row of the page with exactly this stored id.</summary>
    public async ValueTask<PageRow?> FindAsync(string storedId, bool includeUnpublished = false)
    {
        if (storedId.Contains('\0'))
        {
            return null;
        }

        if (snapshot.Database.Settings.PageQuery is { } custom)
        {
            return await FindByCustomQueryAsync(custom, storedId);
        }

        var live = includeUnpublished ? (SqlText)$"1 = 1" : snapshot.IsLive;
        var rows = await QueryByIdsAsync<PageRow>(
            [storedId],
            ids => $"{selectPage} WHERE {HasId(ids)} AND {live}",
            WholeRows
        );

        // A classic table's collation may take côte for cote.
        return Shown(rows.Find(row => row.StoredId == storedId));
    }

    public async ValueTask<PageRow?> FindAsync(PageKey key)
    {
        if (snapshot.Database.Settings.PageQuery is not null)
        {
            return await FindAsync(key.StoredId);
        }

        var pages = schema.Pages;
        SqlText isPage = $"{pages["p", "lang"]} = {key.Lang} AND {pages["p", "internalId"]} = {key.InternalId}";
        var reads = new Reading<PageRow>(Topic.Page(key.InternalId)) { Found = WholeRows };
        var rows = await snapshot.QueryAsync($"{selectPage} WHERE {isPage} AND {snapshot.IsLive}", reads);
        return Shown(rows.FirstOrDefault());
    }

    /// <summary>
    /// One translation, if it is live and has a priority, and an application's own query gives it too.
    /// </summary>
    public async Task<PageRow?> FindListedAsync(string lang, long internalId)
    {
        var pages = schema.Pages;
        SqlText isPage = $"{pages["p", "lang"]} = {lang} AND {pages["p", "internalId"]} = {internalId}";
        var row = (
            await snapshot.QueryAsync<PageRow>($"{selectPage} WHERE {isPage} AND {snapshot.Tree.IsListed}")
        ).FirstOrDefault();
        var isRefused =
            row is not null
            && snapshot.Database.Settings.PageQuery is not null
            && await FindAsync(row.StoredId) is null;
        return isRefused ? null : row;
    }

    /// <summary>The live pages from one internalId to another, both included.</summary>
    public ValueTask<List<PageRow>> ListAsync(IReadOnlyList<string> languages, long first, long last) =>
        snapshot.QueryAsync<PageRow>(
            $"""
            {selectPage} WHERE {schema.Pages["p", "lang"]} IN ({SqlText.List(languages)})
              AND {schema.Pages["p", "internalId"]} BETWEEN {first} AND {last} AND {snapshot.IsLive}
            """
        );

    /// <summary>The rows of some pages without their bodies, in no order, as far as they are still live.</summary>
    public async Task<List<PageRow>> EntriesAsync(List<PageKey> keys)
    {
        var rows = await snapshot.QueryAsync<PageRow>(
            $"{selectEntry} WHERE {PageKey.IsAmong(schema.Pages, keys)} AND {snapshot.IsLive}",
            new(PageKey.Topics(keys, Topic.Cells))
        );
        var wanted = keys.ToHashSet();
        rows.RemoveAll(row => !wanted.Contains(row.Key));
        rows.ForEach(row => row.Key.Show(row.Columns));
        return rows;
    }

    /// <summary>Those of these pages that are not live.</summary>
    public async Task<List<ShownPage>> WithdrawnAmongAsync(IEnumerable<ShownPage> pages)
    {
        List<ShownPage> withdrawn = [];
        foreach (var batch in pages.Chunk(4000))
        {
            var isAmong = PageKey.IsAmong(
                schema.Pages,
                [.. batch.Select(page => new PageKey("", page.Lang, page.InternalId))]
            );
            var live = await snapshot.QueryAsync<PageKey>($"{selectKey} WHERE {isAmong} AND {snapshot.IsLive}");
            withdrawn.AddRange(batch.Except(live.Select(key => new ShownPage(key.InternalId, key.Lang))));
        }

        return withdrawn;
    }

    public ValueTask<List<BodyRow>> BodiesAsync(List<PageKey> keys) =>
        snapshot.QueryAsync<BodyRow>(
            $"{selectBody} WHERE {PageKey.IsAmong(schema.Pages, keys)}",
            new(PageKey.Topics(keys, Topic.Body))
        );

    /// <summary>The page that has one of these stored ids, live or not.</summary>
    public async Task<PageKey?> FindAnyKeyAsync(string[] storedIds)
    {
        if (storedIds.Any(id => id.Contains('\0')))
        {
            return null;
        }

        var keys = await QueryByIdsAsync<PageKey>(storedIds, ids => $"{selectKey} WHERE {HasId(ids)}", PageKey.Topics);
        return keys.Find(key => storedIds.Contains(key.StoredId));
    }

    /// <summary>The first of a language's first few pages that passes a test. It shows how the ids start.</summary>
    public async Task<PageKey?> ExampleAsync(string lang, Predicate<PageKey> isExample)
    {
        SqlText sql = $"""
            SELECT {PageKey.Columns(schema.Pages)} FROM {schema.Pages} p
            WHERE {schema.Pages["p", "lang"]} = {lang} ORDER BY {schema.Pages["p", "internalId"]} LIMIT 20
            """;

        // Every page depends on this, so a new page must not change it while the example stands.
        var reads = new Reading<PageKey>
        {
            Found = keys => [keys.Find(isExample) is { } key ? Topic.Page(key.InternalId) : Topic.Language(lang)],
        };
        return (await snapshot.QueryAsync(sql, reads)).Find(isExample);
    }

    /// <summary>Those of these stored ids that are live pages.</summary>
    public async Task<Dictionary<string, PageKey>> FindKeysAsync(IEnumerable<string> storedIds)
    {
        var found = new Dictionary<string, PageKey>(StringComparer.Ordinal);
        foreach (var batch in Batches(storedIds))
        {
            var keys = await QueryByIdsAsync<PageKey>(batch, KeysQuery, PageKey.Topics);
            keys.ForEach(key => found.TryAdd(key.StoredId, key));
        }

        return found;
    }

    /// <summary>The live rows of one page, in any language.</summary>
    public ValueTask<List<PageKey>> TranslationsAsync(long internalId) =>
        snapshot.QueryAsync<PageKey>(TranslationsQuery($"= {internalId}"), new(Topic.Page(internalId)));

    /// <param name="isWanted">Follows the internalId, as in <c>= 7</c>.</param>
    public SqlText TranslationsQuery(SqlText isWanted) => $"{translationsOf} {isWanted} AND {snapshot.IsLive}";

    /// <summary>The live pages with some stored ids and the redirects with others, mostly in one round trip.</summary>
    public async Task<(Dictionary<string, PageKey> Pages, Dictionary<string, RedirectRow> Redirects)> FindBothAsync(
        List<string> pageIds,
        List<string> redirectIds
    )
    {
        if (
            schema.Redirects.Has("pageId")
            && Batches(pageIds).ToList() is [var ofPages]
            && Batches(redirectIds).ToList() is [var ofRedirects]
        )
        {
            try
            {
                var results = await snapshot.Database.QueryTogetherAsync([
                    KeysQuery(ofPages),
                    RedirectsQuery(ofRedirects),
                ]);
                var keys = results[0].Take(new Reading<PageKey>(ofPages.Select(Topic.Id)) { Found = PageKey.Topics });
                var redirects = results[1].Take(new Reading<RedirectRow>(ofRedirects.Select(Topic.Id)));
                return (
                    keys.DistinctBy(key => key.StoredId).ToDictionary(key => key.StoredId),
                    redirects.DistinctBy(row => row.StoredId).ToDictionary(row => row.StoredId)
                );
            }
            catch (DatabaseFaultException error) when (snapshot.Database.IsUnstorableText(error))
            {
                // The two queries below leave out the ids that the database cannot hold.
            }
        }

        return (await FindKeysAsync(pageIds), await FindRedirectsAsync(redirectIds));
    }

    public async Task<List<RedirectRow>> AllRedirectsAsync() =>
        schema.Redirects.Exists
            ? await snapshot.QueryAsync<RedirectRow>(RedirectRow.Select(schema.Redirects, snapshot.Format))
            : [];

    public async Task<Dictionary<string, RedirectRow>> FindRedirectsAsync(IEnumerable<string> storedIds)
    {
        var table = schema.Redirects;
        var found = new Dictionary<string, RedirectRow>(StringComparer.Ordinal);
        if (!table.Has("pageId"))
        {
            return found;
        }

        foreach (var batch in Batches(storedIds))
        {
            var redirects = await QueryByIdsAsync<RedirectRow>(batch, RedirectsQuery);
            redirects.ForEach(redirect => found.TryAdd(redirect.StoredId, redirect));
        }

        return found;
    }

    public ValueTask<List<LanguageRow>> LanguagesAsync()
    {
        var columns = schema.Lang.SelectEach("l", schema.Lang.Columns.Select(column => column.Name));
        return snapshot.QueryAsync($"SELECT {columns} FROM {schema.Lang} l", Reading<LanguageRow>.UntilReset);
    }

    // PostgreSQL refuses a NUL in a parameter, and no URL can carry one.
    private static IEnumerable<string[]> Batches(IEnumerable<string> ids) =>
        ids.Where(id => !id.Contains('\0')).Distinct().Chunk(4000);

    private static IEnumerable<Topic> WholeRows(List<PageRow> rows) => rows.SelectMany(row => row.Key.WholeRow);

    private static PageRow? Shown(PageRow? row)
    {
        row?.Key.Show(row.Columns);
        return row;
    }

    private static string NonAsciiLetters(string id) => string.Concat(id.Where(letter => !char.IsAscii(letter)));

    private async Task<PageRow?> FindByCustomQueryAsync(string query, string storedId)
    {
        var rows = await QueryByIdsAsync<PageRow>(
            [storedId],
            _ => SqlText.Raw(query, "@pageId", storedId),
            isCustom: true
        );
        if (rows is not [var row, ..])
        {
            return null;
        }

        row.Key.Show(row.Columns);
        return row with
        {
            StoredId = row.Columns["pageId"] is null ? storedId : row.StoredId,
            Columns = row.Columns.Rename(Column.Spell),
        };
    }

    // An id that the database's character set cannot hold is in no row, but it fails the query for the others.
    private async ValueTask<List<T>> QueryByIdsAsync<T>(
        string[] ids,
        Func<string[], SqlText> query,
        Func<List<T>, IEnumerable<Topic>>? found = null,
        bool isCustom = false
    )
    {
        var reads = isCustom ? null : new Reading<T>(ids.Select(Topic.Id)) { Found = found };
        try
        {
            return await snapshot.Database.QueryAsync(query(ids), reads, isCustom);
        }
        catch (DatabaseFaultException error)
            when (snapshot.Database.IsUnstorableText(error) && !ids.All(id => Ascii.IsValid(id)))
        {
            List<T> rows = [];
            var groups = ids.GroupBy(NonAsciiLetters).ToList();
            foreach (var group in groups.Where(group => group.Count() < ids.Length))
            {
                rows.AddRange(await QueryByIdsAsync([.. group], query, found));
            }

            return rows;
        }
    }

    private SqlText KeysQuery(string[] ids) => $"{selectKey} WHERE {HasId(ids)} AND {snapshot.IsLive}";

    private SqlText RedirectsQuery(string[] ids)
    {
        var table = schema.Redirects;
        return $"{RedirectRow.Select(table, snapshot.Format)} WHERE {table["r", "pageId"]} IN ({Ids(ids)})";
    }

    private SqlText HasId(string[] ids) => $"{schema.Pages["p", "pageId"]} IN ({Ids(ids)})";

    private SqlText Ids(string[] ids) =>
        snapshot.Database.LegacyText is { } legacy
            ? SqlText.Join(", ", ids.Select(id => (SqlText)$"{id}, CAST({legacy.GetBytes(id)} AS TEXT)"))
            : SqlText.List(ids);

    // Where tables share a name, lang wins over pages, as in the original.
    private IEnumerable<SqlText> PageColumns(bool hasBody)
    {
        var (pages, structure, lang) = (schema.Pages, schema.Structure, schema.Lang);
        yield return PageKey.Columns(pages);
        yield return structure.SelectEach("s", "template", "changefreq");
        var taken = new HashSet<string>(
            ["pageId", "lang", "internalId", "template", "changefreq"],
            StringComparer.OrdinalIgnoreCase
        );
        foreach (var (table, alias) in new[] { (lang, "l"), (pages, "p") })
        {
            foreach (var column in table.Columns.Where(column => taken.Add(column.Name)))
            {
                if (hasBody || table != pages || column != pages.Find("body"))
                {
                    yield return table.Select(alias, column.Name);
                }
            }
        }

        foreach (
            var column in structure.Columns.Where(column =>
                column.PublicName is not ("internalId" or "template" or "changefreq")
            )
        )
        {
            yield return structure.Select("s", column.Name, PageRow.Hidden + column.PublicName);
        }

        yield return PageKey.Until(schema);
    }
}
