namespace PageLookup;

/// <summary>The settings of one language.</summary>
public sealed class LanguageOptions
{
    /// <summary>The language's own origin, on which its ids lose their language prefix.</summary>
    public Uri? BaseUrl
    {
        get;
        set => field = value?.OriginalString is "" ? null : value;
    }
}
