namespace PageLookup;

/// <summary>A header that the site adds to the responses at some paths.</summary>
public sealed class HeaderRule
{
    /// <summary>A path within the site, such as <c>/downloads/*</c>. One star stands for any text.</summary>
    public string Path { get; set; } = "";

    /// <summary>The header's name.</summary>
    public string Name { get; set; } = "";

    /// <summary>Its value. It replaces the one that the site would send.</summary>
    public string Value { get; set; } = "";

    internal bool Matches(string path) =>
        Uri.UnescapeDataString(Path).Split('*') switch
        {
            [var start, var end] => path.StartsWith(start, StringComparison.Ordinal)
                && path.AsSpan(start.Length).EndsWith(end, StringComparison.Ordinal),
            var parts => path == string.Join('*', parts),
        };
}
