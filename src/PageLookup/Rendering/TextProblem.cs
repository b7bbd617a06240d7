namespace PageLookup.Rendering;

/// <summary>Something in a page's text that visitors get past, and that <c>check</c> reports.</summary>
internal enum TextProblem
{
    DeadPageLink,
    UnknownShortcode,
}
