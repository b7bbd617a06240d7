namespace PageLookup.Data.Reads;

/// <summary>What a query declares that its result depends on.</summary>
/// <param name="Topics">What it reads, whatever it finds.</param>
internal sealed record Reading<T>(params IEnumerable<Topic> Topics)
{
    public static readonly Reading<T> Anything = new(Topic.Anything);

    /// <summary>For what changes only together with everything else, such as the schema.</summary>
    public static readonly Reading<T> UntilReset = new([]);

    /// <summary>What it has read because of the rows that it found.</summary>
    public Func<List<T>, IEnumerable<Topic>>? Found { get; init; }

    /// <summary>The internalIds of which any edit counts, for a query of too many pages to name them.</summary>
    public (long First, long Last)? Range { get; init; }

    public void AddTo(ReadSet recording, List<T> rows)
    {
        recording.Add(Found is null ? Topics : Topics.Concat(Found(rows)));
        if (Range is var (first, last))
        {
            recording.AddRange(first, last);
        }
    }
}
