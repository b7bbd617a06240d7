using System.Collections.Concurrent;
using AngleSharp.Html;
using AngleSharp.Html.Parser;
using AngleSharp.Html.Parser.Tokens;
using AngleSharp.Text;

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
    private const int MaxRemembered = 20_000;

    private readonly Uri root = new(urls.Absolute(""));

    // Most links are those of the layout, which start at the root and so are the same on every page.
    private readonly ConcurrentDictionary<string, string?> pathsFromRoot = new(StringComparer.Ordinal);

    public PageContents In(string html, string pageId)
    {
        var tags = StartTagsIn(html).ToList();
        var anchors = tags.Where(tag => tag.Name == "a").Select(tag => tag.GetAttribute("name"));
        return new PageContents(
            [.. LinksIn(tags, pageId).Distinct()],
            [.. tags.Select(tag => tag.GetAttribute("id")).Concat(anchors)],
            [.. ForeignSources(tags, "img")],
            [.. ForeignSources(tags, "iframe").Where(url => url.Host.Length > 0).DistinctBy(url => url.Authority)]
        );
    }

    // Building a tree would take longer than rendering the page did.
    private static IEnumerable<HtmlTagToken> StartTagsIn(string html)
    {
        using var tokenizer = new HtmlTokenizer(new TextSource(new StringTextSource(html)), HtmlEntityProvider.Resolver)
        {
            SkipDataText = true,
        };
        for (var token = tokenizer.Get(); token.Type != HtmlTokenType.EndOfFile; token = tokenizer.Get())
        {
            if (token is HtmlTagToken { Type: HtmlTokenType.StartTag } tag)
            {
                tokenizer.State = tag.Name switch
                {
                    "script" => HtmlParseMode.Script,
                    "style" or "iframe" or "xmp" => HtmlParseMode.Rawtext,
                    "title" or "textarea" => HtmlParseMode.RCData,
                    _ => tokenizer.State,
                };
                yield return tag;
            }
        }
    }

    private static string[] UrlsOf(HtmlTagToken tag) =>
        tag.Name switch
        {
            "a" or "area" or "link" => [tag.GetAttribute("href")],
            "script" or "iframe" or "audio" => [tag.GetAttribute("src")],
            "video" => [tag.GetAttribute("src"), tag.GetAttribute("poster")],
            "img" or "source" =>
            [
                tag.GetAttribute("src"),
                .. SourceSet.Parse(tag.GetAttribute("srcset")).Select(image => image.Url ?? ""),
            ],
            _ => [],
        };

    private IEnumerable<Uri> ForeignSources(List<HtmlTagToken> tags, string name) =>
        tags.Where(tag => tag.Name == name)
            .Select(tag => Uri.TryCreate(root, tag.GetAttribute("src"), out var url) ? url : root)
            .Where(url => url.Authority != root.Authority);

    private IEnumerable<Link> LinksIn(List<HtmlTagToken> tags, string pageId)
    {
        var start = new Uri(urls.Absolute(pageId));
        if (
            tags.Find(tag => tag.Name == "base" && tag.GetAttribute("href").Length > 0) is { } given
            && Uri.TryCreate(start, given.GetAttribute("href"), out var rebased)
        )
        {
            start = rebased;
        }

        if (pathsFromRoot.Count > MaxRemembered)
        {
            pathsFromRoot.Clear();
        }

        var isHere = start.Scheme == root.Scheme && start.Authority == root.Authority;
        foreach (var tag in tags)
        {
            foreach (var url in UrlsOf(tag).Select(url => url.Trim()).Where(url => url is not ("" or "#")))
            {
                if (
                    (
                        isHere && url[0] == '/'
                            ? pathsFromRoot.GetOrAdd(url, one => PathOf(root, one))
                            : PathOf(start, url)
                    ) is
                    { } path
                )
                {
                    // A browser looks for the text after ":~:" by itself.
                    var fragment = tag.Name is "a" or "area" ? url.Split('#', 2).ElementAtOrDefault(1) : null;
                    var place = Uri.UnescapeDataString(fragment ?? "").Split(":~:")[0];
                    yield return new Link(path, place, IsImage: tag.Name is "img" or "source");
                }
            }
        }
    }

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
