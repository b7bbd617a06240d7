namespace PageLookup.Editing;

/// <summary>The site or the input is at fault. The message is written for the person who can mend it.</summary>
public sealed class EditingException : Exception
{
    internal EditingException(string message, Exception? cause = null)
        : base(message, cause) { }

    /// <summary>What both sides of a merge have changed, if that is what was refused.</summary>
    public IReadOnlyList<string> Conflicts { get; internal init; } = [];

    /// <summary>The edits that could not be taken back, if that is what was refused.</summary>
    internal IReadOnlyList<(long Id, string Cause)> BlockedEdits { get; init; } = [];
}
