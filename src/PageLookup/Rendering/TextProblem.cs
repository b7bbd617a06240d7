namespace PageLookup.Rendering;

/// <summary>Something in a page's text that visitors get past, and that <c>check</c> reports.</summary>
internal enum TextProblem
{
    DeadPageLink,
    UnknownShortcode,
    UnknownForm,

    /// <summary>The name is what the sanitiser took out.</summary>
    Removed,

    /// <summary>The name is a sentence that says what is wrong with the picture.</summary>
    BadPicture,
}
