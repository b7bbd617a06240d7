namespace PageLookup;

/// <summary>
/// The settings that decide how one page is found and filled. A lookup from an action can override them.
/// </summary>
public class PageSettings
{
    internal PageSettings() { }

    /// <summary>
    /// The start of absolute URLs. A path in it is the folder that the site lives under. By default, the request's
    /// origin.
    /// </summary>
    public Uri? BaseUrl
    {
        get;
        set => field = value?.OriginalString is "" ? null : value;
    }

    /// <summary>The settings of single languages, by their tags.</summary>
    public IDictionary<string, LanguageOptions> Languages { get; private set; } =
        new Dictionary<string, LanguageOptions>(StringComparer.OrdinalIgnoreCase);

    /// <summary>The prefix of the table names.</summary>
    public string Prefix { get; set; } = "cgiapp_";

    /// <summary>The language of a path that names none.</summary>
    public string DefaultLang { get; set; } = "en";

    /// <summary>Whether a miss gets the not-found page. If false, it is left to the application.</summary>
    public bool HandleNotFound { get; set; } = true;

    /// <summary>The internalId of the not-found page.</summary>
    public long NotFoundInternalId { get; set; } = 404;

    /// <summary>The variable in which the not-found page gets the missing id.</summary>
    public string MessageParam { get; set; } = "pagelookup_message";

    /// <summary>
    /// Whether <c>changefreq</c> sets <c>Expires</c> and <c>max-age</c>. If false, browsers revalidate.
    /// </summary>
    public bool Expiry { get; set; } = true;

    /// <summary>The character set of responses, and of templates that are not in UTF-8.</summary>
    public string Charset { get; set; } = "utf-8";

    /// <summary>
    /// The columns that are not top-level variables. A list in the configuration replaces the default.
    /// </summary>
    public IList<string> Remove { get; set; } = ["template", "pageId", "internalId", "changefreq"];

    /// <summary>
    /// More names for smart objects: each key is bound to the built-in or registered object that its value names.
    /// </summary>
    public IDictionary<string, string> Objects { get; private set; } = new Dictionary<string, string>();

    internal PageSettings Copy()
    {
        var copy = (PageSettings)MemberwiseClone();
        copy.Remove = [.. Remove];
        copy.Objects = new Dictionary<string, string>(Objects);
        copy.Languages = Languages.ToDictionary(
            pair => pair.Key,
            pair => new LanguageOptions { BaseUrl = pair.Value.BaseUrl },
            StringComparer.OrdinalIgnoreCase
        );
        return copy;
    }
}
