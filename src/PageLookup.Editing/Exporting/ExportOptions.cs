namespace PageLookup.Editing;

/// <summary>Where and how a site is exported.</summary>
public sealed class ExportOptions
{
    /// <summary>The folder to write to.</summary>
    public required string Folder { get; init; }

    /// <summary>
    /// Whether links to pages end in a slash. A plain static host redirects every other link to such a one.
    /// </summary>
    public bool TrailingSlash { get; init; }

    /// <summary>Whether every page is rendered, and not only those that have changed since the last export.</summary>
    public bool Full { get; init; }
}
