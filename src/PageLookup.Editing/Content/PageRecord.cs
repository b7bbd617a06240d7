namespace PageLookup.Editing.Content;

/// <summary>A page in one language, or the parts of it that are to be written.</summary>
/// <param name="Lang">Its language.</param>
/// <param name="InternalId">The page, or null for what the whole site has in that language.</param>
internal sealed record PageRecord(string Lang, long? InternalId)
{
    /// <summary>The value that says which file or item an imported page came from.</summary>
    public const string OriginParam = "importedFrom";

    /// <summary>Its row of the pages table, by column.</summary>
    public OrderedDictionary<string, object?> Cells { get; } = [];

    public List<KeyValuePair<string, string>> Values { get; } = [];

    public List<LoopCell> Loops { get; } = [];

    /// <summary>Its tags in this language, or null to leave them as they are.</summary>
    public IReadOnlyList<string>? Tags { get; set; }
}

internal sealed record LoopCell(string LoopName, string Lineage, long Rank, string Param, string Value);

/// <summary>What a new page has in all its languages.</summary>
/// <param name="Level">The lineage of the level at whose end it goes.</param>
/// <param name="Template">Its template, or null for the default one.</param>
internal sealed record PagePlace(string Level, string? Template)
{
    public bool IsUnlisted { get; init; }

    /// <summary>Whether it becomes the not-found page, if the site has none.</summary>
    public bool IsNotFound { get; init; }

    public DateTimeOffset? Modified { get; init; }
}
