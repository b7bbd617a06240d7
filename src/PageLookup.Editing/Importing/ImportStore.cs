using PageLookup.Editing.Content;
using PageLookup.Editing.History;

namespace PageLookup.Editing.Importing;

/// <summary>The transaction of an import, and what it needs to know of the site.</summary>
internal sealed class ImportStore
{
    private readonly EditingConnection database;
    private readonly bool isDryRun;
    private readonly long startId;

    public ImportStore(EditingConnection database, bool isDryRun)
    {
        this.database = database;
        this.isDryRun = isDryRun;
        var hasColumns =
            Schema.Structure.Has("lineage")
            && Schema.Structure.Has("rank")
            && Schema.Pages.Has("title")
            && Schema.Pages.Has("body");
        if (database.Format is null or < 2 || !Schema.Tags.Exists || !hasColumns)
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
    }

    public SiteSchema Schema => database.Schema;

    public ImportTarget Target(long notFoundId) =>
        new(Schema, database.Query<string>($"SELECT {Schema.Lang["lang"]} FROM {Schema.Lang}"), IdsIn(Schema.Pages))
        {
            RedirectIds = IdsIn(Schema.Redirects),
            Imported = Imported(),
            HasNotFound =
                database.Number(
                    $"SELECT count(*) FROM {Schema.Pages} WHERE {Schema.Pages["internalId"]} = {notFoundId}"
                ) > 0,
            Menus = Schema.Menus.Exists ? [.. database.Query<string>($"SELECT DISTINCT menu FROM {Schema.Menus}")] : [],
            Values =
            [
                .. database.Stream<(string, string)>(
                    $"SELECT lang, param FROM {Schema.Values} WHERE {Schema.Values["internalId"]} IS NULL"
                ),
            ],
        };

    private HashSet<string> IdsIn(Table table) =>
        [.. database.Stream<string?>($"SELECT {table["pageId"]} FROM {table}").Select(id => PageIds.Clean(id ?? ""))];

    /// <summary>The pages that an earlier import added, by where they came from.</summary>
    public Dictionary<string, PageKey> Imported()
    {
        var (values, pages) = (Schema.Values, Schema.Pages);
        SqlText sql = $"""
            SELECT {PageKey.Columns(pages)}, {values.Select("v", "value")} FROM {values} v JOIN {pages} p
              ON {pages["p", "lang"]} = {values["v", "lang"]} AND {pages["p", "internalId"]} = {values[
                "v",
                "internalId"
            ]}
            WHERE {values["v", "param"]} = {PageRecord.OriginParam}
            """;
        return database
            .Stream(sql)
            .DistinctBy(row => row.Text("value"))
            .ToDictionary(
                row => row.Text("value"),
                row => new PageKey(row.Text("pageId"), row.Text("lang"), row.Number("internalId") ?? 0)
            );
    }

    /// <returns>The ids of the edits, if there were any.</returns>
    public (long First, long Last)? Commit()
    {
        if (isDryRun)
        {
            return null;
        }

        var first = database.Number($"SELECT min(id) FROM {Schema.History} WHERE id > {startId}");
        var last = new HistoryStore(database).LatestId;
        database.Commit();
        return first is null ? null : (first.Value, last);
    }
}
