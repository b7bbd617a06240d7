using PageLookup.Objects;
using PageLookup.Rendering.Markdown.Syntax;

namespace PageLookup.Rendering.Markdown;

/// <summary>Markdown as it shows on one page: with its shortcodes, and with links for this site and reader.</summary>
/// <param name="context">The render.</param>
/// <param name="imageWidth">The width to resize the site's own pictures to, if any.</param>
internal sealed class MarkdownRenderer(RenderContext context, long? imageWidth = null)
{
    public ValueTask<string> ToHtmlAsync(string markdown) =>
        EntryTexts.RenderAsync(context, markdown, () => RenderAsync(markdown, null), "");

    /// <summary>The headings of the author's own words, with no shortcode run.</summary>
    public List<Heading> HeadingsOf(string markdown) => Read<List<Heading>>(markdown, [], () =>
        {
            var text = new Shortcodes(context, markdown);
            return [.. text.Flat.Headings.Select(heading => heading with { Text = text.WithoutCalls(heading.Text) })];
        });

    /// <summary>The first of those words, in more than some letters if it has them.</summary>
    public string StartOf(string markdown, int letters)
    {
        // For a text that is parsed already, a parse of its start would be a second one.
        var isParsed = context.Texts.Shown.Contains(markdown);
        return Read(markdown, "", () => isParsed ? TextOf(markdown) : Summaries.StartOf(markdown, letters, TextOf));
    }

    /// <param name="markdown">The text.</param>
    /// <param name="call">The shortcode that it is within.</param>
    public async ValueTask<string> RenderAsync(string markdown, ShortcodeCall? call)
    {
        MarkdownLimits.CheckLength(markdown);
        var shortcodes = new Shortcodes(context, markdown);
        var document = shortcodes.FindCalls();
        context.Texts.Shown.Add(markdown);
        foreach (var removed in document.Removed)
        {
            context.Report?.Invoke(TextProblem.Removed, removed);
        }

        var html = WithPicturesResized(document.Html);
        html = document.HasFootnotes ? context.Texts.WithOwnFootnotes(html, document) : html;
        html = await context.InPlace(WithAlertTitlesAsync(html, document));
        html = await context.InPlace(LinkAsync(html, document));
        html = await shortcodes.FillAsync(html, this, call);
        return document.WithCode(html, fence =>
            Write(fence with { Code = shortcodes.WithTags(fence.Code), Options = shortcodes.WithTags(fence.Options) })
        );
    }

    private T Read<T>(string markdown, T ofFailure, Func<T> read)
    {
        ValueTask<T> Run()
        {
            MarkdownLimits.CheckLength(markdown);
            return new(read());
        }

        return EntryTexts.RenderAsync(context, markdown, Run, ofFailure).AsTask().GetAwaiter().GetResult();
    }

    private string TextOf(string markdown)
    {
        var text = new Shortcodes(context, markdown);
        return text.WithoutCalls(text.Flat.Text);
    }

    // Colours are not worth a page that runs out of time.
    private string Write(Fence fence)
    {
        var highlight = context.Registrations.Highlighter;
        var isWanted =
            highlight is not null
            && fence is { Language.Length: > 0, IsFormula: false }
            && context.TimeLeft > TemplateLimits.Time / 2
            && context.Texts.TryHighlight(fence.Code.Length);
        return fence.ToHtml(isWanted ? highlight!(fence.Language, fence.Code, context.Deadline) : null);
    }

    private async ValueTask<string> WithAlertTitlesAsync(string html, Document document)
    {
        foreach (var kind in document.Alerts)
        {
            if (await new LabelObject(context, hasPage: true).GetAsync(new Member("alert_" + kind)) is { } title)
            {
                html = Alerts.WithTitle(html, kind, Cell.Text(title));
            }
        }

        return html;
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

    private async ValueTask<string> LinkAsync(string html, Document document)
    {
        var mayChange =
            context.Urls.Folder.Length > 0
            || !context.Urls.IsPlain
            || context.Page is { IsFallback: true }
            || html.Contains(PageReferences.Scheme, StringComparison.OrdinalIgnoreCase);
        if (!mayChange)
        {
            return html;
        }

        Dictionary<string, string?> links = [];
        foreach (var url in document.Links)
        {
            links[url] = await UrlForAsync(url);
        }

        return HtmlLinks.Rewrite(html, url => links.GetValueOrDefault(url, url));
    }

    private async ValueTask<string?> UrlForAsync(string url)
    {
        var (path, ending) = TypedUrls.Split(url);
        if (url.StartsWith(PageReferences.Scheme, StringComparison.OrdinalIgnoreCase))
        {
            var scope = await context.ScopeAsync();
            var reference = Uri.UnescapeDataString(path[PageReferences.Scheme.Length..]);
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
