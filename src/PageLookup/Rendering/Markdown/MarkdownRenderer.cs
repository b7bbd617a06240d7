namespace PageLookup.Rendering.Markdown;

/// <summary>Markdown as it shows on one page: with its shortcodes, and with links for this site and reader.</summary>
/// <param name="context">The render.</param>
/// <param name="imageWidth">The width to resize the site's own pictures to, if any.</param>
internal sealed class MarkdownRenderer(RenderContext context, long? imageWidth = null)
{
    private const string PageScheme = "page:";

    public ValueTask<string> ToHtmlAsync(string markdown) =>
        EntryTexts.RenderAsync(context, markdown, () => RenderAsync(markdown));

    /// <summary>The HTML of the author's own words, with no shortcode run and no link looked up.</summary>
    public string ToOutline(string markdown) =>
        EntryTexts.RenderAsync(context, markdown, () => new(Outline(markdown))).AsTask().GetAwaiter().GetResult();

    private async ValueTask<string> RenderAsync(string markdown)
    {
        MarkdownLimits.CheckLength(markdown);
        var shortcodes = new Shortcodes(context, this, markdown);
        var html = WithPicturesResized(MarkdownDialect.ToHtml(shortcodes.Markdown, context.Deadline));
        var linked = await context.InPlace(LinkAsync(html));
        return await shortcodes.FillAsync(linked);
    }

    private string Outline(string markdown)
    {
        MarkdownLimits.CheckLength(markdown);
        return MarkdownDialect.ToHtml(Shortcodes.Omit(context, markdown), context.Deadline);
    }

    private string WithPicturesResized(string html)
    {
        if (imageWidth is not { } width)
        {
            return html;
        }

        var resize = context.Registrations.ResizePictures
            ?? throw new ArgumentException("image_width: needs the package PageLookup.Images, and AddImages().");
        return resize(context, html, width);
    }

    private async ValueTask<string> LinkAsync(string html)
    {
        var mayChange =
            context.Urls.Folder.Length > 0
            || !context.Urls.IsPlain
            || context.Page is { IsFallback: true }
            || html.Contains(PageScheme, StringComparison.OrdinalIgnoreCase);
        if (!mayChange)
        {
            return html;
        }

        Dictionary<string, string?> links = [];
        foreach (var url in HtmlLinks.In(html))
        {
            links[url] = await UrlForAsync(url);
        }

        return HtmlLinks.Rewrite(html, url => links[url]);
    }

    private async ValueTask<string?> UrlForAsync(string url)
    {
        var (path, ending) = TypedUrls.Split(url);
        if (url.StartsWith(PageScheme, StringComparison.OrdinalIgnoreCase))
        {
            var scope = await context.ScopeAsync();
            var reference = Uri.UnescapeDataString(path[PageScheme.Length..]);
            if (await scope.References.LinkAsync(reference, scope.Language) is { } pageId)
            {
                return scope.PathOf(pageId) + ending;
            }

            context.Report?.Invoke(TextProblem.DeadPageLink, reference);
            return null;
        }

        if (url is not (['/'] or ['/', not '/', ..]))
        {
            return url;
        }

        // The text of a fallback page links to pages in its own language, and the reader has another.
        if (context.Page is { IsFallback: true } page && context.Urls.PageIdOf(url) is { } target)
        {
            var scope = await context.ScopeAsync();
            if (await scope.References.TranslateAsync(target, page.ContentLang, scope.Language) is { } translation)
            {
                return scope.PathOf(translation) + ending;
            }
        }

        // Editors write /en/about wherever the site is mounted.
        return context.Urls.FromRoot(url);
    }
}
