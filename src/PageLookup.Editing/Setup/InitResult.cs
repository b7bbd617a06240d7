namespace PageLookup.Editing;

/// <summary>What <c>init</c> did.</summary>
public sealed class InitResult
{
    internal InitResult(bool wasUpToDate, IReadOnlyList<string> notices)
    {
        WasUpToDate = wasUpToDate;
        Notices = notices;
    }

    /// <summary>Whether there was nothing to do.</summary>
    public bool WasUpToDate { get; }

    /// <summary>What is off because the account may not create triggers, and how to turn it on.</summary>
    public IReadOnlyList<string> Notices { get; }
}
