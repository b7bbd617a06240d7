namespace PageLookup.Editing.Content;

/// <summary>Gives new pages their ids and ranks. No other editor may write while it is in use.</summary>
internal sealed class PagePlacer
{
    private const int RankGap = 1000;

    private readonly PageWriter writer;
    private readonly Table structure;
    private readonly long notFoundId;
    private readonly bool hasDefaultTemplate;
    private readonly Dictionary<long, Place> places;
    private readonly Dictionary<string, long> lastRanks;
    private long lastId;

    /// <param name="database">The site.</param>
    /// <param name="writer">Adds the rows.</param>
    /// <param name="notFoundId">The id of the not-found page.</param>
    /// <param name="isAlone">Whether to place them as if the site had no pages.</param>
    public PagePlacer(EditingConnection database, PageWriter writer, long notFoundId, bool isAlone = false)
    {
        this.writer = writer;
        this.notFoundId = notFoundId;
        structure = database.Schema.Structure;
        SqlText columns =
            $"{structure.SelectEach("s", "internalId", "lineage")}, {structure.Select("s", "rank", "place")}";
        var rows = isAlone ? [] : database.Read<Place>($"SELECT {columns} FROM {structure} s");
        places = rows.DistinctBy(place => place.InternalId).ToDictionary(place => place.InternalId);
        lastRanks = places
            .Values.GroupBy(place => Lineage.Normalize(place.Lineage))
            .ToDictionary(level => level.Key, level => level.Max(place => place.Rank));

        // A deleted page may be brought back, so its id stays taken.
        var lastRecorded = database.Number($"SELECT max(internalId) FROM {database.Schema.History}") ?? 0;
        lastId = Math.Max(places.Keys.DefaultIfEmpty().Max(), lastRecorded);
        hasDefaultTemplate = database
            .Catalog.Rules(structure)
            .Exists(rule => Column.Spell(rule.Name) == "template" && rule.Default is not null);
    }

    public Place? Find(long internalId) => places.GetValueOrDefault(internalId);

    public Place Add(PagePlace page)
    {
        var isNotFound = page.IsNotFound && !places.ContainsKey(notFoundId);
        var id = isNotFound ? notFoundId : NextId();
        var rank = lastRanks.GetValueOrDefault(page.Level) + RankGap;
        lastRanks[page.Level] = rank;
        writer.Insert(
            structure,
            ("internalId", id),
            ("lineage", page.Level),
            ("rank", rank),
            ("priority", isNotFound || page.IsUnlisted ? SqlText.Null : 0.5),
            ("template", page.Template ?? (hasDefaultTemplate ? null : "page.sbnhtml")),
            ("lastmod", page.Modified is { } time ? DateOnly.FromDateTime(time.UtcDateTime) : null)
        );
        return places[id] = new Place(id, page.Level, rank);
    }

    private long NextId() => ++lastId == notFoundId ? ++lastId : lastId;
}
