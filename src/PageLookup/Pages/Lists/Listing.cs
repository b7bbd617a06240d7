using System.Text.RegularExpressions;

namespace PageLookup.Pages.Lists;

/// <summary>Which part of a page's list a URL asks for, as in <c>en/news/tag/beans/page/2</c>.</summary>
internal sealed partial record Listing(string? Tag = null, long Number = 1)
{
    public static readonly Listing First = new();

    private const string PageNumber = "page/(?<number>[1-9][0-9]{0,8})";

    /// <summary>
    /// The id of the page that a path may be a listing of, and which listing. Null if it has no such form.
    /// </summary>
    public static (string PageId, Listing Listing)? Parse(string path)
    {
        if (Shape().Match(path) is not { Success: true } match)
        {
            return null;
        }

        var tag = match.Groups["tag"].Success ? Escaped().Replace(match.Groups["tag"].Value, Unescape) : null;
        return (match.Groups["id"].Value, new Listing(tag, Cell.Integer(match.Groups["number"].Value) ?? 1));
    }

    /// <summary>Its path under a page's id, not percent-encoded.</summary>
    public string PathUnder(string pageId)
    {
        if (this == First)
        {
            return pageId;
        }

        var tag = Tag is null ? "" : "/tag/" + Awkward().Replace(Tag, letter => $"~{(int)letter.Value[0]:X2}");
        var number = Number == 1 ? "" : "/page/" + Cell.Text(Number);
        return (pageId.TrimEnd('/') + tag + number).TrimStart('/');
    }

    private static string Unescape(Match escape) => ((char)Convert.ToByte(escape.Value[1..], 16)).ToString();

    // The shortest id wins, which reads a/tag/b/page/2 as a tag's second page.
    [GeneratedRegex(
        @"\A(?:(?<id>.+?)/)??(?:tag/(?<tag>[^/]+)(?:/" + PageNumber + ")?|" + PageNumber + @")/?\z",
        RegexOptions.Singleline
    )]
    private static partial Regex Shape();

    // Servers, proxies and file systems give these a meaning even when they are percent-encoded. So do the dots of a
    // hidden file, of "..", and of a name that an export would write as a file.
    [GeneratedRegex(@"[/\\%\x00-\x1F]|~(?=[0-7][0-9A-F])|\A\.|\.(?=(?i:html?)?\z)")]
    private static partial Regex Awkward();

    // The server decodes every percent sign but that of a slash.
    [GeneratedRegex("~[0-7][0-9A-F]|%2[Ff]")]
    private static partial Regex Escaped();
}
