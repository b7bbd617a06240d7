namespace PageLookup.Data.Changes;

/// <summary>A place in the history, from which a later process can go on.</summary>
/// <param name="Notes">The notes of the format.</param>
/// <param name="Sign">Differs after a change that leaves no record.</param>
/// <param name="Last">The id of the latest edit.</param>
/// <param name="Stamp">The instant of that edit.</param>
/// <param name="Edits">How many rows the history has.</param>
/// <param name="Rows">How many rows the site has, where some can go with no record.</param>
internal sealed record Bookmark(string Notes, string Sign, long Last, string Stamp, long Edits, long Rows);

/// <summary>Marks the history's present end, and says what has changed since an earlier mark.</summary>
internal sealed class Bookmarks
{
    private const int MaxEdits = 20_000;

    private readonly ChangeDetector detector;
    private readonly SiteSchema schema;
    private readonly HistoryQueries history;

    public Bookmarks(ChangeDetector detector)
    {
        this.detector = detector;
        schema = detector.ReadSchema();
        history = new HistoryQueries(detector, schema);
        Present = schema.History.Exists && schema.Format.Exists ? Take() : null;
    }

    /// <summary>The end of the history when this was made, or null if an edit may go unrecorded.</summary>
    public Bookmark? Present { get; }

    /// <summary>What has changed. If that is not known, it is everything, and the cause is given as a clause.</summary>
    public (ChangeSet Changes, string? Doubt) Since(Bookmark? earlier)
    {
        if (earlier is null || Present is not { } now)
        {
            return Doubt("the database does not record every edit, or did not then; `pagelookup init` sets that up");
        }

        if (earlier.Notes != now.Notes)
        {
            return Doubt("the history was pruned, or the tables were upgraded");
        }

        if (StampOf(earlier.Last) != earlier.Stamp)
        {
            return Doubt("the database is another one, or was restored");
        }

        if (now.Edits - earlier.Edits > MaxEdits)
        {
            return Doubt("there are too many edits to go through");
        }

        // An edit that was committed after a later one is missing from this range, and shows in the count.
        var edits = history.Rows($"h.id > {earlier.Last} AND h.id <= {now.Last}", MaxEdits + 1);
        var growth = edits.Count(edit => edit.Operation == "INSERT") - edits.Count(edit => edit.Operation == "DELETE");
        var hasLostRows = detector.LosesRowsInSilence && earlier.Rows + growth != now.Rows;
        if (earlier.Sign != now.Sign || earlier.Edits + edits.Count != now.Edits || hasLostRows)
        {
            return Doubt("the database has changed in a way that its history does not explain");
        }

        var changes = new EditTopics(schema, detector.Query).Of(edits);
        return changes.IsReset ? Doubt("an edit, such as one to a language, may concern any page") : (changes, null);
    }

    private static (ChangeSet, string) Doubt(string cause) => (ChangeSet.Everything, cause);

    private Bookmark? Take()
    {
        var notes = history.Notes();
        if (history.TrustedSignals(notes) is not { Lasting: { } sign })
        {
            return null;
        }

        var end = detector.QueryAside(
            $"SELECT max(id) AS latest, count(*) AS edits, {history.ContentRows} AS content FROM {schema.History}"
        );
        var last = end.Number("latest") ?? 0;
        return new Bookmark(
            string.Join(';', notes),
            sign,
            last,
            StampOf(last),
            end.Number("edits") ?? 0,
            end.Number("content") ?? 0
        );
    }

    private string StampOf(long id) => history.Rows($"h.id = {id}", limit: 1).FirstOrDefault()?.Stamp ?? "";
}
