using PageLookup.Editing.Translations;

namespace PageLookup.Editing;

/// <summary>How a translation stands to its source.</summary>
public enum TextState
{
    /// <summary>It was made from the source as that is now.</summary>
    Current,

    /// <summary>There is none.</summary>
    Missing,

    /// <summary>The source has changed since it was made.</summary>
    Outdated,
}

/// <summary>A text that a translator has work to do on.</summary>
public sealed class PendingText
{
    internal PendingText(Translation text)
    {
        Lang = text.Lang;
        State = text.State;
        Kind = text.Key.Kind;
        Key = text.Key.ToString();
        Page = text.Page;
        Source = text.Source;
        IsUrl = text.Key.IsUrl;
    }

    /// <summary>The language to translate it into.</summary>
    public string Lang { get; }

    /// <summary>Whether its translation is missing or outdated.</summary>
    public TextState State { get; }

    /// <summary><c>page</c>, <c>value</c>, <c>loop</c> or <c>tag</c>.</summary>
    public string Kind { get; }

    /// <summary>Its name in every language, such as <c>page/7/title</c>.</summary>
    public string Key { get; }

    /// <summary>The id of the default language's page, or null for a site-wide text.</summary>
    public string? Page { get; }

    /// <summary>The default language's text.</summary>
    public string Source { get; }

    /// <summary>Whether it is a page's id. If that is missing, the whole page is.</summary>
    public bool IsUrl { get; }
}
