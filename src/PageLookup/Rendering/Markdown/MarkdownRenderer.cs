using PageLookup.Common;

namespace PageLookup.Rendering.Markdown;

/// <summary>Markdown as it shows on one page: with its shortcodes, and with links for this site and reader.</summary>
internal sealed class MarkdownRenderer(RenderContext context)
{
    private const string PageScheme = "page:";

    public async ValueTask<string> ToHtmlAsync(string markdown)
    {
        ThrowIfTooLong(markdown);
        var shortcodes = new Shortcodes(context, markdown);
        var html = await LinkAsync(MarkdownDialect.ToHtml(shortcodes.Markdown));
        return await shortcodes.FillAsync(html);
    }

    /// <summary>The HTML of the author's own words, with no shortcode run and no link looked up.</summary>
    public string ToOutline(string markdown)
    {
        ThrowIfTooLong(markdown);
        return MarkdownDialect.ToHtml(Shortcodes.Omit(context, markdown));
    }

    private static void ThrowIfTooLong(string markdown)
    {
        if (markdown.Length > TemplateLimits.MarkdownCharacters)
        {
            throw new LimitException($"The Markdown is longer than {TemplateLimits.MarkdownCharacters} characters.");
        }
    }

    private async ValueTask<string> LinkAsync(string html)
    {
        var mayChange =
            context.Urls.Folder.Length > 0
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
        var end = url.AsSpan().IndexOfAny('?', '#') is >= 0 and var mark ? mark : url.Length;
        if (url.StartsWith(PageScheme, StringComparison.OrdinalIgnoreCase))
        {
            var scope = await context.ScopeAsync();
            var reference = Uri.UnescapeDataString(url[PageScheme.Length..end]);
            if (await scope.References.LinkAsync(reference, scope.Language) is { } pageId)
            {
                return context.Urls.Path(pageId) + url[end..];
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
                return context.Urls.Path(translation) + url[end..];
            }
        }

        // Editors write /en/about wherever the site is mounted.
        return context.Urls.InFolder(url);
    }
}
