using System.Net;
using System.Text.RegularExpressions;

namespace PageLookup.Rendering.Markdown;

/// <summary>Finds and changes the URLs in a piece of HTML, and leaves every other byte as it is.</summary>
internal static partial class HtmlLinks
{
    /// <summary>Whether a URL has no scheme, or one that cannot run code.</summary>
    public static bool IsSafe(string url) => SafeUrl().IsMatch(url);

    /// <summary>Whether a URL holds a picture of a type that cannot run code.</summary>
    public static bool IsRasterData(string url) => RasterData().IsMatch(url);

    /// <summary>Changes a text within the tags, and nowhere else.</summary>
    public static string ReplaceInTags(string html, string text, string replacement) =>
        LinkingTag().Replace(html, tag => tag.Value.Replace(text, replacement, StringComparison.Ordinal));

    /// <summary>The sources of the pictures, in order.</summary>
    public static IEnumerable<string> ImagesIn(string html) =>
        ImageSource().Matches(html).Select(image => WebUtility.HtmlDecode(image.Groups[1].Value));

    public static HashSet<string> In(string html)
    {
        HashSet<string> urls = [];
        Rewrite(html, url =>
        {
            urls.Add(url);
            return url;
        });
        return urls;
    }

    /// <param name="html">The HTML.</param>
    /// <param name="change">Gives the new form of each URL. With null, the attribute is removed.</param>
    public static string Rewrite(string html, Func<string, string?> change) =>
        LinkingTag().Replace(html, tag => Attribute().Replace(tag.Value, attribute => Rewrite(attribute, change)));

    /// <param name="html">The HTML, as Markdig or the sanitiser writes it.</param>
    /// <param name="change">Edits the attributes of each <c>img</c>, and says whether it did.</param>
    public static string RewriteImages(string html, Func<OrderedDictionary<string, string>, bool> change) =>
        LinkingTag()
            .Replace(html, tag => tag.ValueSpan.StartsWith("<img ") ? RewriteImage(tag.Value, change) : tag.Value);

    private static string RewriteImage(string tag, Func<OrderedDictionary<string, string>, bool> change)
    {
        OrderedDictionary<string, string> attributes = [];
        foreach (Match attribute in Attribute().Matches(tag))
        {
            attributes[attribute.Groups["name"].Value] = WebUtility.HtmlDecode(attribute.Groups["value"].Value);
        }

        return change(attributes)
            ? $"<img{string.Concat(attributes.Select(pair => $" {pair.Key}=\"{Html.Escape(pair.Value)}\""))}>"
            : tag;
    }

    private static string Rewrite(Match attribute, Func<string, string?> change)
    {
        var name = attribute.Groups["name"].Value.ToLowerInvariant();
        if (name is not ("href" or "src" or "poster" or "srcset" or "cite"))
        {
            return attribute.Value;
        }

        var url = WebUtility.HtmlDecode(attribute.Groups["value"].Value);
        var changed = name == "srcset" ? Candidate().Replace(url, one => change(one.Value) ?? "") : change(url);
        if (changed is null || changed == url)
        {
            return changed is null ? "" : attribute.Value;
        }

        return $" {name}=\"{Html.Escape(changed)}\"";
    }

    [GeneratedRegex(
        @"\A(https?:|mailto:|tel:|page:|[^:/?#]*([/?#]|\z))",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex SafeUrl();

    [GeneratedRegex(
        @"\Adata:image/(png|jpe?g|gif|webp|avif);base64,",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex RasterData();

    [GeneratedRegex("""<[A-Za-z]+\s(?>[^<>"']+|"[^"]*"|'[^']*')*>""")]
    private static partial Regex LinkingTag();

    [GeneratedRegex("""\s(?<name>[\w-]+)=(?:"(?<value>[^"]*)"|'(?<value>[^']*)'|(?<value>[^\s>]+))""")]
    private static partial Regex Attribute();

    [GeneratedRegex(@"(?<=(?:\A|,)\s?)[^\s,]+")]
    private static partial Regex Candidate();

    [GeneratedRegex("""<img(?:\s[^<>]*?)?\ssrc="([^"]+)""")]
    private static partial Regex ImageSource();
}
