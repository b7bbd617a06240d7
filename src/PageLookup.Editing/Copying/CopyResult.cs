namespace PageLookup.Editing;

/// <summary>What a copy of a site did.</summary>
public sealed class CopyResult
{
    internal CopyResult(IReadOnlyDictionary<string, long> rows, IReadOnlyList<string> notes)
    {
        Rows = rows;
        Notes = notes;
    }

    /// <summary>How many rows of each table were written and verified.</summary>
    public IReadOnlyDictionary<string, long> Rows { get; }

    /// <summary>What was not carried over.</summary>
    public IReadOnlyList<string> Notes { get; }
}
