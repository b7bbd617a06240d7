namespace PageLookup.Editing.Importing;

/// <summary>What an import needs to know of the site, and must leave as it is.</summary>
/// <param name="Schema">The site's tables.</param>
/// <param name="Languages">Its languages.</param>
/// <param name="PageIds">The ids that are taken by pages.</param>
internal sealed record ImportTarget(SiteSchema Schema, List<string> Languages, HashSet<string> PageIds)
{
    public HashSet<string> RedirectIds { get; init; } = [];

    public bool HasNotFound { get; init; }

    /// <summary>The names of the menus that have entries.</summary>
    public HashSet<string> Menus { get; init; } = [];

    /// <summary>The pages that an earlier import added, by where they came from.</summary>
    public Dictionary<string, PageKey> Imported { get; init; } = [];

    /// <summary>The site-wide values, by language and name.</summary>
    public HashSet<(string Lang, string Param)> Values { get; init; } = [];
}
