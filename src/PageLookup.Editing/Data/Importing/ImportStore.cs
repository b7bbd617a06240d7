using PageLookup.Common;
using PageLookup.Data.Repositories;
using PageLookup.Data.Schema;
using PageLookup.Data.Sql;
using PageLookup.Editing.Data.Copying;
using PageLookup.Editing.Data.History;
using PageLookup.Editing.Importing;

namespace PageLookup.Editing.Data.Importing;

/// <summary>The rows that an import reads and adds. In a dry run it adds none.</summary>
internal sealed class ImportStore
{
    /// <summary>The value that says which file or item a page came from.</summary>
    public const string OriginParam = "importedFrom";

    private readonly EditingConnection database;
    private readonly SiteSchema schema;
    private readonly bool isDryRun;
    private readonly long notFoundId;
    private readonly long startId;
    private readonly string? defaultTemplate;
    private readonly Dictionary<long, Place> places;
    private readonly Dictionary<string, long> lastRanks;
    private long lastId;

    public ImportStore(EditingConnection database, long notFoundId, bool isDryRun)
    {
        this.database = database;
        this.notFoundId = notFoundId;
        this.isDryRun = isDryRun;
        schema = database.Schema;
        var structure = schema.Structure;
        if (
            database.Format is null or < 2
            || !schema.Tags.Exists
            || !structure.Has("lineage")
            || !structure.Has("rank")
            || !schema.Pages.Has("title")
            || !schema.Pages.Has("body")
        )
        {
            throw new EditingException(
                "An import needs the tables of `pagelookup init`, with the columns title, body, lineage and rank."
            );
        }

        if (!isDryRun)
        {
            database.BeginAlone();
        }

        startId = new HistoryStore(database).LatestId;
        places = database
            .Read<Place>(
                $"SELECT {structure.SelectEach("s", "internalId", "lineage")}, "
                    + $"{structure.Select("s", "rank", "place")} FROM {structure} s"
            )
            .DistinctBy(place => place.InternalId)
            .ToDictionary(place => place.InternalId);
        lastRanks = places
            .Values.GroupBy(place => Lineage.Normalize(place.Lineage))
            .ToDictionary(level => level.Key, level => level.Max(place => place.Rank));
        lastId = Math.Max(
            places.Keys.DefaultIfEmpty().Max(),
            database.Number($"SELECT max(internalId) FROM {schema.History}") ?? 0
        );
        defaultTemplate = database
            .Dialect.Rules(database, structure)
            .Find(rule => Column.Spell(rule.Name) == "template")
            ?.Default;
    }

    public bool HasNotFoundPage => places.ContainsKey(notFoundId);

    public List<string> Languages() => database.Query<string>($"SELECT {schema.Lang["lang"]} FROM {schema.Lang}");

    public HashSet<string> PageIds() => IdsIn(schema.Pages);

    public HashSet<string> RedirectIds() => IdsIn(schema.Redirects);

    /// <summary>The pages that an earlier import added, by where they came from.</summary>
    public Dictionary<string, PageKey> Imported()
    {
        var (values, pages) = (schema.Values, schema.Pages);
        var rows = database.Stream(
            $"""
            SELECT {PageKey.Columns(pages)}, {values.Select("v", "value")} FROM {values} v JOIN {pages} p
              ON {pages["p", "lang"]} = {values["v", "lang"]} AND {pages["p", "internalId"]} = {values[
                "v",
                "internalId"
            ]}
            WHERE {values["v", "param"]} = {OriginParam}
            """
        );
        return rows.DistinctBy(row => row.Text("value"))
            .ToDictionary(
                row => row.Text("value"),
                row => new PageKey(row.Text("pageId"), row.Text("lang"), row.Number("internalId") ?? 0)
            );
    }

    public string LineageBelow(long internalId) => places.GetValueOrDefault(internalId)?.Below ?? "";

    public long NextRank(string lineage, int gap) => lastRanks[lineage] = lastRanks.GetValueOrDefault(lineage) + gap;

    public void AddLanguage(string lang, string? fallback) =>
        Insert(schema.Lang, ("lang", lang), ("fallbackLang", fallback));

    /// <returns>The new internalId.</returns>
    public long AddStructure(string lineage, long rank, string? template, SourcePage page, bool isNotFound)
    {
        lastId +=
            isNotFound ? 0
            : lastId + 1 == notFoundId ? 2
            : 1;
        var id = isNotFound ? notFoundId : lastId;
        Insert(
            schema.Structure,
            ("internalId", id),
            ("lineage", lineage),
            ("rank", rank),
            ("priority", isNotFound || page.IsUnlisted ? SqlText.Null : 0.5),
            ("template", template ?? (defaultTemplate is null ? "page.sbnhtml" : null)),
            ("lastmod", Typed(page.Modified ?? page.Date, ColumnKind.Date))
        );
        return id;
    }

    public void AddPage(SourcePage page, string lang, long id, string body, string origin)
    {
        Insert(
            schema.Pages,
            ("pageId", page.PageId),
            ("lang", lang),
            ("internalId", id),
            ("title", page.Title),
            ("description", page.Description),
            ("body", body),
            ("isDraft", page.IsDraft),
            ("inMenu", !page.IsPost),
            ("publishAt", Typed(page.Date, ColumnKind.Time)),
            ("unpublishAt", Typed(page.Expires, ColumnKind.Time))
        );
        foreach (
            var (param, value) in page.Values.Where(value => value.Key != OriginParam).Append(new(OriginParam, origin))
        )
        {
            Insert(schema.Values, ("lang", lang), ("internalId", id), ("param", param), ("value", value));
        }

        foreach (var tag in page.Tags)
        {
            Insert(schema.Tags, ("internalId", id), ("lang", lang), ("tag", tag));
        }
    }

    public void AddRedirect(string from, string? lang, long? internalId, string? url) =>
        Insert(schema.Redirects, ("pageId", from), ("lang", lang), ("internalId", internalId), ("url", url));

    public void AddSiteValue(string lang, string param, string value)
    {
        var values = schema.Values;
        SqlText isIt = $"{values["lang"]} = {lang} AND {values["internalId"]} IS NULL AND {values["param"]} = {param}";
        if (database.Number($"SELECT 1 FROM {values} WHERE {isIt}") is null)
        {
            Insert(values, ("lang", lang), ("param", param), ("value", value));
        }
    }

    /// <returns>The ids of the edits, if there were any.</returns>
    public (long First, long Last)? Commit()
    {
        if (isDryRun)
        {
            return null;
        }

        var first = database.Number($"SELECT min(id) FROM {schema.History} WHERE id > {startId}");
        var last = new HistoryStore(database).LatestId;
        database.Commit();
        return first is null ? null : (first.Value, last);
    }

    private HashSet<string> IdsIn(Table table) =>
        [
            .. database
                .Stream<string?>($"SELECT {table["pageId"]} FROM {table}")
                .Select(id => Pages.PageIds.Clean(id ?? "")),
        ];

    private SqlText? Typed(DateTimeOffset? time, ColumnKind kind) =>
        time is null
            ? null
            : database.Dialect.Value(
                kind,
                Cell.Text(kind == ColumnKind.Date ? time.Value.UtcDateTime.Date : time.Value.UtcDateTime)
            );

    // A cell with no value is left to its default.
    private void Insert(Table table, params (string Column, object? Value)[] cells)
    {
        var given = Array.FindAll(cells, cell => cell.Value is not null && table.Has(cell.Column));
        if (!isDryRun)
        {
            var columns = SqlText.Join(", ", given.Select(cell => table[cell.Column]));
            database.ExecuteOften(
                $"INSERT INTO {table} ({columns}) VALUES ({SqlText.List(given.Select(cell => cell.Value))})"
            );
        }
    }
}
