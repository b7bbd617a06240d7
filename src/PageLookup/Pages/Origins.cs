namespace PageLookup.Pages;

/// <summary>The places of a site whose settings say where it is: the main one, and those of its languages.</summary>
internal sealed class Origins
{
    private readonly Dictionary<string, SiteUrls> byLanguage = new(StringComparer.OrdinalIgnoreCase);

    private Origins(Uri main, IDictionary<string, LanguageOptions> languages)
    {
        foreach (var (tag, language) in languages)
        {
            if (language.BaseUrl is { } url)
            {
                byLanguage[tag] = SiteUrls.Of(url) with { Lang = tag, Origins = this };
            }
        }

        var plain = SiteUrls.Of(main);
        var shared = byLanguage.Values.FirstOrDefault(urls => urls.Origin == plain.Origin);
        Main = shared ?? plain with { Origins = byLanguage.Count > 0 ? this : null };
        All = [.. byLanguage.Values.Prepend(Main).Distinct()];
    }

    /// <summary>Where the languages are that have no origin of their own.</summary>
    public SiteUrls Main { get; }

    /// <summary>Each of them once, the main one first.</summary>
    public IReadOnlyList<SiteUrls> All { get; }

    /// <summary>The origins that the settings state, or null if they leave it to each request.</summary>
    public static Origins? StatedIn(PageSettings settings)
    {
        var ofDefault = settings.Languages.TryGetValue(settings.DefaultLang, out var language)
            ? language.BaseUrl
            : null;
        return (settings.BaseUrl ?? ofDefault) is { } main ? new Origins(main, settings.Languages) : null;
    }

    public bool IsStatedFor(string lang) => byLanguage.ContainsKey(lang);

    public SiteUrls Of(string lang) => byLanguage.GetValueOrDefault(lang, Main);

    /// <summary>The origin that a Host header names. Any other host counts as the main one.</summary>
    public SiteUrls OfHost(string? host)
    {
        if (All.Count == 1 || host is null)
        {
            return Main;
        }

        // A proxy may pass on a port that visitors never see, or leave one out.
        return All.FirstOrDefault(urls => IsSame(urls.Host, host))
            ?? All.FirstOrDefault(urls => IsSame(WithoutPort(urls.Host), WithoutPort(host)))
            ?? Main;
    }

    /// <summary>The origin of a language, if a host differs from its own only by a leading <c>www.</c>.</summary>
    public SiteUrls? AliasedBy(string? host)
    {
        if (All.Count == 1 || host is null || All.Any(urls => IsSame(WithoutPort(urls.Host), WithoutPort(host))))
        {
            return null;
        }

        // The main origin answers on any host already.
        return All.Skip(1).FirstOrDefault(urls => IsSame(BareName(urls.Host), BareName(host)));
    }

    private static string BareName(string host) =>
        WithoutPort(host.StartsWith("www.", StringComparison.OrdinalIgnoreCase) ? host["www.".Length..] : host);

    private static bool IsSame(string one, string other) => one.Equals(other, StringComparison.OrdinalIgnoreCase);

    private static string WithoutPort(string host) =>
        host.LastIndexOf(':') is var colon && colon > host.LastIndexOf(']') ? host[..colon] : host;
}
