namespace PageLookup.Editing;

/// <summary>Which entries of the history are wanted. By default, all are.</summary>
public sealed class HistoryFilter
{
    /// <summary>A page's id, now or earlier. Its structure row, values and loops count as part of it.</summary>
    public string? PageId { get; init; }

    /// <summary>The earliest time, in UTC.</summary>
    public DateTime? Since { get; init; }

    /// <summary>The latest time, in UTC.</summary>
    public DateTime? Until { get; init; }

    /// <summary>The highest id.</summary>
    public long? MaxId { get; init; }

    /// <summary>The most entries that are wanted.</summary>
    public long? Limit { get; init; }
}
