using Microsoft.Extensions.Logging;

namespace PageLookup.Data.Changes;

/// <summary>What a detector sees beside the history.</summary>
/// <param name="Activity">Differs after any commit, or is null if only the history can tell.</param>
/// <param name="Unrecorded">
/// Differs after a change that leaves no record, or is null while edits may go unrecorded.
/// </param>
internal sealed record Signals(string? Activity, string? Unrecorded)
{
    /// <summary>Differs if a table that is not the site's may have changed.</summary>
    public string? Elsewhere { get; init; } = Activity;

    /// <summary>
    /// The same as <see cref="Unrecorded"/>, in a form that another process can compare with its own.
    /// </summary>
    public string? Lasting { get; init; } = Unrecorded;
}

/// <summary>
/// Says what has changed: by the history where that can be trusted, and otherwise only that something has.
/// </summary>
internal sealed partial class HistoryFollower(ChangeDetector detector, ILogger logger)
{
    // With no commit to go by, the history is tried, or its notes are read, this often.
    private const long RecheckMilliseconds = 1000;

    private Following? following;
    private string? lastSign;
    private long nextCheck;
    private bool hasWarned;

    public bool IsFollowing => following is not null;

    /// <summary>Forgets where it was, so that the next call counts as a change of everything.</summary>
    public void Forget()
    {
        following = null;
        lastSign = null;
        nextCheck = 0;
    }

    public ChangeSet Read()
    {
        if (following is not null)
        {
            if (Follow(following) is { } changes)
            {
                return changes;
            }

            Forget();
        }

        if (IsCheckDue() && (following = TryStart()) is not null)
        {
            return ChangeSet.Everything;
        }

        // A sign that is undecided leaves the last one standing.
        var sign = detector.Read() ?? lastSign;
        var hasChanged = sign != lastSign;
        lastSign = sign;
        return hasChanged ? ChangeSet.Everything : ChangeSet.Nothing;
    }

    private bool IsCheckDue()
    {
        var isDue = detector.Clock.Milliseconds >= nextCheck;
        nextCheck = isDue ? detector.Clock.Milliseconds + RecheckMilliseconds : nextCheck;
        return isDue;
    }

    private Following? TryStart()
    {
        var schema = detector.ReadSchema();
        if (!schema.History.Exists || !schema.Format.Exists)
        {
            WarnIfHidden(schema);
            return null;
        }

        var notes = NotesOf(schema);
        if (new HistoryQueries(detector, schema).TrustedSignals(notes) is not { } signals)
        {
            return null;
        }

        // A column may have been added between the first reading of the schema and the signals.
        var cursor = new HistoryCursor(detector, schema);
        return detector.ReadSchema().Signature == schema.Signature
            ? new Following(schema, notes, cursor) { Signals = signals }
            : null;
    }

    private ChangeSet? Follow(Following state)
    {
        var (before, signals) = (state.Signals, detector.ReadSignals(state.Schema, isFirst: false));
        state.Signals = signals;
        var hasMoved = signals.Activity != before.Activity;
        if (
            signals.Unrecorded != before.Unrecorded
            || ((hasMoved || IsCheckDue()) && !NotesOf(state.Schema).SequenceEqual(state.Notes))
        )
        {
            return null;
        }

        return state.Cursor.Read(isActive: hasMoved || signals.Activity is null) switch
        {
            null => null,
            [] => signals.Elsewhere == before.Elsewhere ? ChangeSet.Nothing : ChangeSet.Elsewhere,
            var edits => new EditTopics(state.Schema, detector.Query).Of(edits),
        };
    }

    private List<string> NotesOf(SiteSchema schema) => new HistoryQueries(detector, schema).Notes();

    // A catalog leaves out the tables that the account may not read, but the columns that came with them show.
    private void WarnIfHidden(SiteSchema schema)
    {
        if (!hasWarned && !schema.Dialect.IsInProcess && schema.Pages.Has("isDraft") && schema.Pages.Has("inMenu"))
        {
            hasWarned = true;
            LogHiddenHistory(logger, schema.History.Name, schema.Format.Name);
        }
    }

    [LoggerMessage(
        103,
        LogLevel.Warning,
        "This account cannot read the history, so each edit renews every cached page. "
            + "Run GRANT SELECT ON {History} TO this account, and the same for {Notes}."
    )]
    private static partial void LogHiddenHistory(ILogger logger, string history, string notes);

    private sealed record Following(SiteSchema Schema, List<string> Notes, HistoryCursor Cursor)
    {
        public required Signals Signals { get; set; }
    }
}
