using Ganss.Xss;
using Markdig;
using PageLookup.Pages;

namespace PageLookup.Rendering;

/// <summary>Markdown as sanitised HTML.</summary>
internal static class Markdown
{
    private static readonly MarkdownPipeline Pipeline = new MarkdownPipelineBuilder()
        .UsePipeTables()
        .UseEmphasisExtras()
        .UseAutoLinks()
        .Build();

    public static string ToHtml(string markdown, SiteAddress address)
    {
        if (markdown.Length > TemplateLimits.MarkdownCharacters)
        {
            throw new LimitException($"The Markdown is longer than {TemplateLimits.MarkdownCharacters} characters.");
        }

        var sanitizer = new HtmlSanitizer();
        sanitizer.AllowedSchemes.UnionWith(["mailto", "tel"]);
        sanitizer.AllowedTags.ExceptWith(["form", "input", "button", "select", "textarea"]);
        sanitizer.AllowedAttributes.UnionWith(["class", "lang", "dir"]);
        sanitizer.AllowedAttributes.Remove("style");

        // Editors write /en/about wherever the site is mounted.
        sanitizer.FilterUrl += (_, link) =>
            link.SanitizedUrl = link.SanitizedUrl is ['/'] or ['/', not '/', ..]
                ? address.InFolder(link.SanitizedUrl)
                : link.SanitizedUrl;
        return sanitizer.Sanitize(Markdig.Markdown.ToHtml(markdown, Pipeline));
    }
}
