using System.Net;
using System.Text.RegularExpressions;

namespace PageLookup.Editing.Importing.WordPress;

/// <summary>Turns WordPress's galleries, players and embeds into HTML and the starter's shortcodes.</summary>
internal sealed partial class WordPressMedia
{
    private static readonly string[] Sources =
    [
        "src",
        "mp3",
        "m4a",
        "ogg",
        "wav",
        "mp4",
        "m4v",
        "webm",
        "ogv",
        "url",
        "",
    ];

    private readonly OrderedDictionary<string, Attachment> attachments = [];

    private ILookup<string, Attachment> ByParent => field ??= attachments.Values.ToLookup(one => one.ParentId);

    public void Add(WxrItem item)
    {
        var alt = item.Meta.FirstOrDefault(meta => meta.Key == "_wp_attachment_image_alt").Value ?? "";
        var attachment = new Attachment(
            item["wp:attachment_url"],
            item["wp:post_parent"],
            alt,
            item["excerpt:encoded"]
        );
        attachments.TryAdd(item["wp:post_id"], attachment);
    }

    public string Convert(string postId, string html)
    {
        var expanded = Shortcode().Replace(html, tag => Expand(postId, tag));
        return LoneUrl()
            .Replace(expanded, line => line.Groups["url"] is { Success: true } url ? Embed(url.Value) : line.Value);
    }

    private static string Block(string html) => $"\n\n{html}\n\n";

    private static string Player(string kind, string url) =>
        Block($"<figure><{kind} src=\"{Html.Escape(url)}\" controls preload=\"none\"></{kind}></figure>");

    private static string Embed(string typed)
    {
        var url = WebUtility.HtmlDecode(typed.Trim());
        if (Hosted().Match(url) is { Success: true } video)
        {
            var host = video.Groups["youtube"].Success ? "youtube" : "vimeo";
            return Block($"<div>{{{{< {host} {video.Groups[host].Value} >}}}}</div>");
        }

        return Path.GetExtension(url.Split('?')[0]).ToLowerInvariant() switch
        {
            ".mp3" or ".m4a" or ".ogg" or ".wav" or ".flac" => Player("audio", url),
            ".mp4" or ".m4v" or ".webm" or ".ogv" or ".mov" => Player("video", url),
            _ => Block($"<p><a href=\"{Html.Escape(url)}\">{Html.Escape(url)}</a></p>"),
        };
    }

    private static string Figure(Attachment picture)
    {
        var url = Html.Escape(picture.Url);
        var caption = picture.Caption.Length == 0 ? "" : $"<figcaption>{picture.Caption}</figcaption>";
        return $"<figure><img src=\"{url}\" alt=\"{Html.Escape(picture.Alt)}\" loading=\"lazy\">{caption}</figure>";
    }

    private string Expand(string postId, Match tag)
    {
        var arguments = Argument()
            .Matches(tag.Groups["arguments"].Value)
            .DistinctBy(argument => argument.Groups["name"].Value)
            .ToDictionary(argument => argument.Groups["name"].Value, argument => argument.Groups["value"].Value);
        var inner = tag.Groups["inner"].Value;
        var url = Sources.Select(arguments.GetValueOrDefault).Append(inner).FirstOrDefault(one => one?.Length > 0);
        IEnumerable<Attachment> Chosen() =>
            (arguments.GetValueOrDefault("ids") ?? arguments.GetValueOrDefault("include")) is { } ids
                ? ids.Split(',').Select(id => attachments.GetValueOrDefault(id.Trim())).OfType<Attachment>()
                : ByParent[arguments.GetValueOrDefault("id") ?? postId];

        switch (tag.Groups["name"].Value)
        {
            case "gallery":
                var pictures = Chosen().Where(one => IsPicture().IsMatch(one.Url));
                return Block($"<div class=\"gallery\">{string.Concat(pictures.Select(Figure))}</div>");
            case "playlist":
                return string.Concat(
                    Chosen().Where(one => !IsPicture().IsMatch(one.Url)).Select(one => Embed(one.Url))
                );
            case "caption" or "wp_caption":
                var picture = CaptionedPicture().Match(inner).Value;
                var text = arguments.GetValueOrDefault("caption") ?? inner[picture.Length..];
                return Block($"<figure>{picture.Trim()}<figcaption>{text}</figcaption></figure>");
            case var kind and ("audio" or "video") when url is not null && !Hosted().IsMatch(url):
                return Player(kind, WebUtility.HtmlDecode(url));
            default:
                return url?.Contains('/') == true ? Embed(url) : tag.Value;
        }
    }

    [GeneratedRegex(
        @"(?<!\[)\[(?<name>gallery|playlist|caption|wp_caption|audio|video|embed|youtube|vimeo)"
            + @"(?<arguments>[\s=][^\]]*)?\]"
            + @"((?<inner>(?:(?!\[\k<name>).)*?)\[/\k<name>\])?",
        RegexOptions.Singleline
    )]
    private static partial Regex Shortcode();

    [GeneratedRegex("""((?<name>\w+)=)?("(?<value>[^"]*)"|'(?<value>[^']*)'|=?(?<value>\S+))""")]
    private static partial Regex Argument();

    [GeneratedRegex(@"\A\s*(<a\b[^<>]*>\s*)?<img\b[^<>]*>(\s*</a>)?")]
    private static partial Regex CaptionedPicture();

    [GeneratedRegex(
        """<pre\b.*?(</pre>|\z)|^[ \t]*(?<url>https?://[^\s<>"]+)[ \t]*$|<p>\s*(?<url>https?://[^\s<>"]+)\s*</p>""",
        RegexOptions.Singleline | RegexOptions.Multiline
    )]
    private static partial Regex LoneUrl();

    [GeneratedRegex(
        @"\Ahttps?://(www\.|m\.)?((youtube\.com/(watch\?(.*&)?v=|embed/|shorts/)|youtu\.be/)(?<youtube>[\w-]+)"
            + @"|vimeo\.com/(?<vimeo>\d+))"
    )]
    private static partial Regex Hosted();

    [GeneratedRegex(@"\.(jpe?g|png|gif|webp|avif|svg)(\?|\z)", RegexOptions.IgnoreCase)]
    private static partial Regex IsPicture();

    private sealed record Attachment(string Url, string ParentId, string Alt, string Caption);
}
