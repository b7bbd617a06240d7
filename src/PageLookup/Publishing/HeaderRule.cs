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

    /// <summary>The decoded texts round the star. They are kept, since every request is compared with them.</summary>
    internal string[] Parts => field ??= Uri.UnescapeDataString(Path).Split('*');

    internal bool Matches(string path) =>
        Parts switch
        {
            [var start, var end] => path.StartsWith(start, StringComparison.Ordinal)
                && path.AsSpan(start.Length).EndsWith(end, StringComparison.Ordinal),
            var parts => path == string.Join('*', parts),
        };
}
