using System.Text;

namespace PageLookup.Data;

/// <summary>Finds pages, their translations and redirects.</summary>
internal sealed class PageRepository
{
    /// <summary>Starts the labels of the structure columns that are not template variables.</summary>
    public const string Hidden = "s.";

    /// <summary>Labels the instant at which the page is withdrawn.</summary>
    public const string Until = Hidden + ".until";

    private readonly Snapshot snapshot;
    private readonly SiteSchema schema;
    private readonly Sql selectPage;
    private readonly Sql selectKey;
    private readonly Sql translationsOf;

    public PageRepository(Snapshot snapshot)
    {
        this.snapshot = snapshot;
        schema = snapshot.Schema;
        var (pages, structure, lang) = (schema.Pages, schema.Structure, schema.Lang);
        var join = schema.Dialect.OrderedJoin;
        Sql toStructure = $"{join} {structure} s ON {structure["s", "internalId"]} = {pages["p", "internalId"]}";
        Sql sameLang = $"{lang["l", "lang"]} = {pages["p", "lang"]}";
        Sql from = $"FROM {pages} p {toStructure} {join} {lang} l ON {sameLang}";
        var keyColumns = PageKey.Columns(pages);
        selectPage = ((Sql)$"SELECT {Sql.Join(", ", PageColumns())} {from}").Flat();
        selectKey = ((Sql)$"SELECT {keyColumns} {from}").Flat();

        // The classic key is (lang, internalId), so going language by language avoids a scan.
        Sql fromLanguages = $"FROM {lang} l {join} {pages} p ON {sameLang} {toStructure}";
        translationsOf = ((Sql)$"SELECT {keyColumns} {fromLanguages} WHERE {pages["p", "internalId"]}").Flat();
    }

    /// <summary>The joined row of the page with exactly this stored id.</summary>
    public async ValueTask<Row?> FindAsync(string storedId, bool includeUnpublished = false)
    {
        if (storedId.Contains('\0'))
        {
            return null;
        }

        if (snapshot.Database.Settings.PageQuery is { } custom)
        {
            return (await QueryByIdsAsync([storedId], _ => Sql.Raw(custom, "@pageId", storedId), isCustom: true))
                .Select(Respell)
                .FirstOrDefault();
        }

        var live = includeUnpublished ? (Sql)$"1 = 1" : snapshot.IsLive;
        var rows = await QueryByIdsAsync([storedId], ids => $"{selectPage} WHERE {HasId(ids)} AND {live}");

        // A classic table's collation may take côte for cote.
        return rows.Find(row => row.Text("pageId") == storedId);
    }

    public async ValueTask<Row?> FindAsync(PageKey key)
    {
        if (snapshot.Database.Settings.PageQuery is not null)
        {
            return await FindAsync(key.StoredId);
        }

        var pages = schema.Pages;
        Sql isPage = $"{pages["p", "lang"]} = {key.Lang} AND {pages["p", "internalId"]} = {key.InternalId}";
        return (await snapshot.QueryAsync($"{selectPage} WHERE {isPage} AND {snapshot.IsLive}")).FirstOrDefault();
    }

    /// <summary>The joined rows of the live pages from one internalId to another, both included.</summary>
    public ValueTask<List<Row>> ListAsync(IReadOnlyList<string> languages, long first, long last) =>
        snapshot.QueryAsync(
            $"""
            {selectPage} WHERE {schema.Pages["p", "lang"]} IN ({Sql.List(languages)})
              AND {schema.Pages["p", "internalId"]} BETWEEN {first} AND {last} AND {snapshot.IsLive}
            """
        );

    /// <summary>Those of these stored ids that are live pages.</summary>
    public async Task<Dictionary<string, PageKey>> FindKeysAsync(IEnumerable<string> storedIds)
    {
        var found = new Dictionary<string, PageKey>(StringComparer.Ordinal);
        foreach (var batch in Batches(storedIds))
        {
            foreach (
                var row in await QueryByIdsAsync(batch, ids => $"{selectKey} WHERE {HasId(ids)} AND {snapshot.IsLive}")
            )
            {
                found.TryAdd(row.Text("pageId"), PageKey.Of(row));
            }
        }

        return found;
    }

    /// <summary>The live rows of one page, in any language.</summary>
    public async ValueTask<List<PageKey>> TranslationsAsync(long internalId) =>
        (await snapshot.QueryAsync($"{translationsOf} = {internalId} AND {snapshot.IsLive}")).ConvertAll(PageKey.Of);

    public async Task<Dictionary<string, RedirectRow>> FindRedirectsAsync(IEnumerable<string> storedIds)
    {
        var table = schema.Redirects;
        var found = new Dictionary<string, RedirectRow>(StringComparer.Ordinal);
        foreach (var batch in table.Has("pageId") ? Batches(storedIds) : [])
        {
            foreach (
                var row in await QueryByIdsAsync(batch, ids =>
                    $"{RedirectRow.Select(table)} WHERE {table["r", "pageId"]} IN ({Ids(ids)})"
                )
            )
            {
                found.TryAdd(row.Text("pageId"), RedirectRow.Of(row));
            }
        }

        return found;
    }

    public ValueTask<List<Row>> LanguagesAsync() =>
        snapshot.QueryAsync(
            $"SELECT {schema.Lang.SelectEach("l", schema.Lang.Columns.Select(column => column.Name))} FROM {schema.Lang} l"
        );

    // PostgreSQL refuses a NUL in a parameter, and no URL can carry one.
    private static IEnumerable<string[]> Batches(IEnumerable<string> ids) =>
        ids.Where(id => !id.Contains('\0')).Distinct().Chunk(400);

    private static Row Respell(Row row) =>
        new([.. row.Names.Select(Column.Spell)], [.. row.Names.Select((_, index) => row[index])]);

    private static string NonAsciiLetters(string id) => string.Concat(id.Where(letter => !char.IsAscii(letter)));

    // An id that the database's character set cannot hold is in no row, but it fails the query for the others.
    private async ValueTask<List<Row>> QueryByIdsAsync(string[] ids, Func<string[], Sql> query, bool isCustom = false)
    {
        try
        {
            return await snapshot.Database.QueryAsync(query(ids), isCustom);
        }
        catch (DatabaseFaultException error)
            when (snapshot.Database.IsUnstorableText(error) && !ids.All(id => Ascii.IsValid(id)))
        {
            List<Row> rows = [];
            var groups = ids.GroupBy(NonAsciiLetters).ToList();
            foreach (var group in groups.Count > 1 ? groups : [])
            {
                rows.AddRange(await QueryByIdsAsync([.. group], query));
            }

            return rows;
        }
    }

    private Sql HasId(string[] ids) => $"{schema.Pages["p", "pageId"]} IN ({Ids(ids)})";

    private Sql Ids(string[] ids) =>
        snapshot.Database.LegacyText is { } legacy
            ? Sql.Join(", ", ids.Select(id => (Sql)$"{id}, CAST({legacy.GetBytes(id)} AS TEXT)"))
            : Sql.List(ids);

    // Where tables share a name, lang wins over pages, as in the original.
    private IEnumerable<Sql> PageColumns()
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
                yield return table.Select(alias, column.Name);
            }
        }

        foreach (
            var column in structure.Columns.Where(column =>
                column.PublicName is not ("internalId" or "template" or "changefreq")
            )
        )
        {
            yield return structure.Select("s", column.Name, Hidden + column.PublicName);
        }

        if (pages.Has("unpublishAt"))
        {
            yield return $"{pages.Instant("p", "unpublishAt")} AS {schema.Dialect.Quote(Until)}";
        }
    }
}
