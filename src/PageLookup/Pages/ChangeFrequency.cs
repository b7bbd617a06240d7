namespace PageLookup.Pages;

/// <summary>The words of the <c>changefreq</c> column.</summary>
internal static class ChangeFrequency
{
    private static readonly Dictionary<string, TimeSpan> Lifetimes = new()
    {
        ["always"] = TimeSpan.Zero,
        ["hourly"] = TimeSpan.FromHours(1),
        ["daily"] = TimeSpan.FromDays(1),
        ["weekly"] = TimeSpan.FromDays(7),
        ["monthly"] = TimeSpan.FromDays(30),
        ["yearly"] = TimeSpan.FromDays(365),
        ["never"] = TimeSpan.FromDays(3 * 365),
    };

    public static IEnumerable<string> Words => Lifetimes.Keys;

    /// <summary>The word as sitemaps spell it, or null if it is none of them.</summary>
    public static string? Normalize(string typed) =>
        typed.Trim().ToLowerInvariant() is var word && Lifetimes.ContainsKey(word) ? word : null;

    public static TimeSpan? Lifetime(string typed) => Normalize(typed) is { } word ? Lifetimes[word] : null;
}
