namespace PageLookup.Pages;

/// <summary>The ids at which pages are served as Markdown.</summary>
internal static class MarkdownIds
{
    private const string Ending = ".md";
    private const string Index = "index" + Ending;

    // On a language's own origin, the id de is the root.
    public static string Of(string pageId, SiteUrls urls) =>
        pageId is "" or [.., '/'] ? pageId + Index
        : urls.Origins?.IsStatedFor(pageId) == true ? $"{pageId}/{Index}"
        : pageId + Ending;

    /// <summary>The ids of the pages whose Markdown an id may be.</summary>
    public static string[] OwnersOf(string id) =>
        !id.EndsWith(Ending, StringComparison.Ordinal) ? []
        : id == Index || id.EndsWith("/" + Index, StringComparison.Ordinal)
            ? [id[..^Index.Length], id[..^Ending.Length]]
        : [id[..^Ending.Length]];
}
