using System.Text.RegularExpressions;
using AngleSharp;
using Ganss.Xss;
using Markdig;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;
using PageLookup.Pages;

namespace PageLookup.Rendering.Markdown;

/// <summary>Markdown as sanitised HTML.</summary>
internal static partial class MarkdownRenderer
{
    private static readonly MarkdownPipeline Pipeline = new MarkdownPipelineBuilder()
        .UsePipeTables()
        .UseEmphasisExtras()
        .UseAutoLinks()
        .Build();

    private static readonly Lazy<HtmlSanitizer> Sanitizer = new(CreateSanitizer);

    public static string ToHtml(string markdown, SiteUrls urls)
    {
        if (markdown.Length > TemplateLimits.MarkdownCharacters)
        {
            throw new LimitException($"The Markdown is longer than {TemplateLimits.MarkdownCharacters} characters.");
        }

        var document = Markdig.Markdown.Parse(markdown, Pipeline);
        if (document.Descendants().Any(NeedsSanitizer))
        {
            return Sanitize(document.ToHtml(Pipeline), urls);
        }

        foreach (var link in document.Descendants<LinkInline>())
        {
            link.Url = InFolder(link.Url ?? "", urls);
        }

        return document.ToHtml(Pipeline).Replace(" />", ">", StringComparison.Ordinal);
    }

    // Sanitising costs many times what parsing does, and Markdig escapes everything else itself.
    private static bool NeedsSanitizer(MarkdownObject node) =>
        node switch
        {
            HtmlBlock or HtmlInline or Markdig.Extensions.Tables.Table => true,
            LinkInline link => !SafeUrl().IsMatch(link.Url ?? ""),
            AutolinkInline link => !SafeUrl().IsMatch(link.Url),
            _ => false,
        };

    private static string Sanitize(string html, SiteUrls urls)
    {
        using var page = Sanitizer.Value.SanitizeDom(html);
        foreach (var attribute in page.All.SelectMany(element => element.Attributes))
        {
            if (Sanitizer.Value.UriAttributes.Contains(attribute.Name))
            {
                attribute.Value = InFolder(attribute.Value, urls);
            }
        }

        return page.Body?.ChildNodes.ToHtml(Sanitizer.Value.OutputFormatter) ?? "";
    }

    // Editors write /en/about wherever the site is mounted.
    private static string InFolder(string url, SiteUrls urls) =>
        url is ['/'] or ['/', not '/', ..] ? urls.InFolder(url) : url;

    private static HtmlSanitizer CreateSanitizer()
    {
        var sanitizer = new HtmlSanitizer();
        sanitizer.AllowedSchemes.UnionWith(["mailto", "tel"]);
        sanitizer.AllowedTags.ExceptWith(["form", "input", "button", "select", "textarea"]);
        sanitizer.AllowedAttributes.UnionWith(["class", "lang", "dir"]);
        sanitizer.AllowedAttributes.Remove("style");
        return sanitizer;
    }

    [GeneratedRegex(@"\A(https?:|mailto:|tel:|[^:]*\z)")]
    private static partial Regex SafeUrl();
}
