using AngleSharp.Dom;
using AngleSharp.Html;
using AngleSharp.Html.Parser;

namespace PageLookup.Editing.Checking;

/// <summary>A path within the site that a page links to or loads, and the place in it if the link names one.</summary>
internal sealed record Link(string Path, string Fragment, bool IsImage);

/// <summary>
/// A page's links into the site, the places in it that a link can name, and what it loads from other origins.
/// </summary>
internal sealed record PageContents(
    List<Link> Links,
    HashSet<string> Fragments,
    List<Uri> ForeignImages,
    List<Uri> ForeignFrames
);

/// <summary>Finds the links in a page, as a browser would read them.</summary>
internal sealed class PageLinks(SiteUrls urls)
{
    private readonly Uri root = new(urls.Absolute(""));
    private readonly HtmlParser parser = new();

    public PageContents In(string html, string pageId)
    {
        using var document = parser.ParseDocument(html);
        var names = document
            .All.Select(element => element.Id)
            .Concat(document.Anchors.Select(anchor => anchor.GetAttribute("name")));
        return new PageContents(
            [.. LinksIn(document, pageId).Distinct()],
            [.. names.OfType<string>()],
            [.. ForeignSources(document, "img")],
            [.. ForeignSources(document, "iframe").Where(url => url.Host.Length > 0).DistinctBy(url => url.Authority)]
        );
    }

    private IEnumerable<Uri> ForeignSources(IDocument document, string tag) =>
        document
            .GetElementsByTagName(tag)
            .Select(element => Uri.TryCreate(root, element.GetAttribute("src"), out var url) ? url : root)
            .Where(url => url.Authority != root.Authority);

    private IEnumerable<Link> LinksIn(IDocument document, string pageId)
    {
        var start = new Uri(urls.Absolute(pageId));
        if (
            document.Head?.QuerySelector("base[href]") is { } given
            && Uri.TryCreate(start, given.GetAttribute("href"), out var rebased)
        )
        {
            start = rebased;
        }

        foreach (var element in document.All)
        {
            foreach (var url in UrlsOf(element))
            {
                if (url.Trim() is not ("" or "#") and var trimmed && PathOf(start, trimmed) is { } path)
                {
                    // A browser looks for the text after ":~:" by itself.
                    var fragment = element.LocalName is "a" or "area"
                        ? trimmed.Split('#', 2).ElementAtOrDefault(1)
                        : null;
                    var place = Uri.UnescapeDataString(fragment ?? "").Split(":~:")[0];
                    yield return new Link(path, place, IsImage: element.LocalName is "img" or "source");
                }
            }
        }
    }

    private static string[] UrlsOf(IElement element) =>
        element.LocalName switch
        {
            "a" or "area" or "link" => Values(element, "href"),
            "script" or "iframe" or "audio" => Values(element, "src"),
            "video" => [.. Values(element, "src"), .. Values(element, "poster")],
            "img" or "source" =>
            [
                .. Values(element, "src"),
                .. SourceSet.Parse(element.GetAttribute("srcset") ?? "").Select(image => image.Url ?? ""),
            ],
            _ => [],
        };

    private static string[] Values(IElement element, string attribute) =>
        element.GetAttribute(attribute) is { } value ? [value] : [];

    private string? PathOf(Uri start, string url) =>
        Uri.TryCreate(start, url, out var target)
        && target.Scheme == root.Scheme
        && target.Authority == root.Authority
        && (target.AbsolutePath + "/").StartsWith(root.AbsolutePath, StringComparison.Ordinal)
            ? Uri.UnescapeDataString(
                target.AbsolutePath[Math.Min(root.AbsolutePath.Length, target.AbsolutePath.Length)..]
            )
            : null;
}
