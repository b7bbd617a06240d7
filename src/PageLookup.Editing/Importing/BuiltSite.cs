using System.Net;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using PageLookup.Editing.Importing.Markdown;

namespace PageLookup.Editing.Importing;

/// <summary>What the old site really published, which judges what the importer has guessed.</summary>
internal sealed partial class BuiltSite
{
    /// <summary>The site-wide value which says that an import was judged by a built folder.</summary>
    public const string Param = "importedWithBuild";

    private const int HeadLength = 16_000;

    private readonly Source source;
    private readonly SourceFolder? folder;
    private readonly List<string> urls;

    public BuiltSite(Source source, string path)
    {
        this.source = source;
        folder = File.Exists(path) ? null : new SourceFolder(path);
        urls = folder is null ? ReadSitemap(path) : folder.Names.FindAll(IsPublic).ConvertAll(SourceFolder.UrlOf);
        if (folder is not null && !folder.Names.Exists(SourceFolder.IsHtml))
        {
            throw new EditingException($"{path} has no HTML, so it is not a built site. Nothing was imported.");
        }
    }

    /// <summary>Hides what was not published, and redirects the old URLs whose targets are clear.</summary>
    public void Correct()
    {
        if (folder is null)
        {
            return;
        }

        source.Values.Add((source.DefaultLang, Param, source.Name));
        var published = urls.Select(Bare).ToHashSet();
        var answered = Answered();
        var unanswered = urls.FindAll(url => !answered.Contains(Bare(url)) && SourceFolder.IsHtml(FileOf(url)));
        var heads = unanswered.Select(url => (Url: url, Head: HeadOf(url))).ToList();
        var moved = heads.ToLookup(old => Refresh().IsMatch(old.Head));
        HideOrMove(published, [.. moved[false]]);
        foreach (var (url, head) in moved[true])
        {
            var target = WebUtility.HtmlDecode(Refresh().Match(head).Groups["url"].Value);
            source.Redirects.Add(
                new(url, published.Contains(Bare(PathOf(target))) ? PageIds.UrlOf(PathOf(target)) : target)
            );
        }

        RedirectLists(unanswered);
        foreach (var copies in source.Files.GroupBy(file => file.Origin).Where(copies => !copies.Any(IsPublished)))
        {
            source.Report.Skip(copies.Key, "The built site does not have it.");
        }

        source.Files.RemoveAll(file => !IsPublished(file));
        source.Feeds.RemoveAll(feed => !published.Contains(Bare(feed.PageId)));

        bool IsPublished((string Origin, string From, string To) file) => folder.Has(file.To);
    }

    /// <summary>Counts the old URLs that work, once each page has its id.</summary>
    public void Report()
    {
        var answered = Answered();
        bool Works(string url) =>
            answered.Contains(Bare(url))
            || FilePaths.FoldersOf(url + "/").Any(above => answered.Contains(above + "/*"));

        source.Report.OldUrls = urls.Count;
        source.Report.LostUrls = [.. urls.Where(url => !Works(url)).Select(url => "/" + url)];
    }

    // Hosts read these files, and do not serve them.
    private static bool IsPublic(string name) =>
        name is not ("_redirects" or "_headers" or "CNAME") && !Path.GetFileName(name).StartsWith('.');

    private static string FileOf(string url) => url is "" or [.., '/'] ? url + "index.html" : url;

    // Hosts answer a path with and without its slash or its .html.
    private static string Bare(string url) => SourceFolder.WithoutHtml(url).TrimEnd('/').Normalize();

    private static string Words(string text) => NotWord().Replace(text, "").ToLowerInvariant();

    private string PathOf(string url)
    {
        var path =
            Uri.TryCreate(url, UriKind.Absolute, out var absolute) && !absolute.IsFile ? absolute.AbsolutePath : url;
        var within = path.StartsWith(source.BasePath, StringComparison.Ordinal) ? path[source.BasePath.Length..] : path;
        return SourceFolder.UrlOf(Uri.UnescapeDataString(within).TrimStart('/'));
    }

    private List<string> ReadSitemap(string path)
    {
        try
        {
            using var reader = XmlReader.Create(path, new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore });
            var root = XElement.Load(reader);
            return root.Name.LocalName == "urlset"
                ?
                [
                    .. root.Elements()
                        .Elements(root.Name.Namespace + "loc")
                        .Select(loc => PathOf(loc.Value.Trim()))
                        .Distinct(),
                ]
                : throw new XmlException("It is no <urlset>. Of an index, name one of the sitemaps that it lists.");
        }
        catch (XmlException error)
        {
            throw new EditingException($"{path} cannot be read as a sitemap, so nothing was imported: {error.Message}");
        }
    }

    private HashSet<string> Answered() =>
        [
            .. source
                .Pages.Where(page => page.IsLive)
                .SelectMany(page => page.Aliases.Append(page.PageId))
                .Concat(source.Feeds.Select(feed => feed.PageId))
                .Concat(source.Redirects.Select(redirect => redirect.From))
                .Concat(source.Files.Select(file => SourceFolder.UrlOf(file.To)))
                .Concat(["", "sitemap.xml", "robots.txt"])
                .Select(Bare),
        ];

    private string HeadOf(string url)
    {
        using var file = File.OpenText(folder!.PathOf(FileOf(url)));
        var start = new char[HeadLength];
        return new string(start, 0, file.ReadBlock(start));
    }

    // A page that is not where the importer expects it may be at an old URL that no other page has.
    private void HideOrMove(HashSet<string> published, List<(string Url, string Head)> unanswered)
    {
        var missing = source
            .Pages.Index()
            .Where(one => one.Item is { IsLive: true, IsImplied: false })
            .Where(one => !published.Contains(Bare(one.Item.PageId)))
            .ToLookup(one => Words(one.Item.Title));
        var byTitle = unanswered
            .SelectMany(old => TitlesIn(old.Head), (old, title) => (old.Url, Title: title))
            .ToLookup(old => old.Title, old => old.Url);
        HashSet<string> taken = [];
        foreach (var namesakes in missing)
        {
            foreach (var (index, page) in namesakes)
            {
                if (namesakes.Count() == 1 && byTitle[namesakes.Key].ToList() is [var url] && taken.Add(url))
                {
                    page.PageId = url;
                }
                else
                {
                    source.Pages[index] = page with { Doubt = "the built site does not have it" };
                }
            }
        }
    }

    // A theme puts the site's name before or after a page's title.
    private static IEnumerable<string> TitlesIn(string head)
    {
        var title = WebUtility.HtmlDecode(Title().Match(head).Groups["text"].Value);
        var parts = Separator().Matches(title).SelectMany(mark => new[] { title[..mark.Index], title[mark.Index..] });
        return parts.Append(title).Select(Words).Where(words => words.Length > 0).Distinct();
    }

    // A later page of a list, or its archive for a year or a month, leads to the list.
    private void RedirectLists(List<string> unanswered)
    {
        var answered = Answered();
        foreach (var url in unanswered.Where(url => !answered.Contains(Bare(url))))
        {
            if (ListPart().Match(url) is { Success: true } part && answered.Contains(Bare(url[..part.Index])))
            {
                source.Redirects.Add(new(url, PageIds.UrlOf(url[..part.Index])));
            }
        }
    }

    [GeneratedRegex(
        """<meta\s+http-equiv=["']?refresh["']?\s+content=["']\d+;\s*url=(?<url>[^"'\s>]+)""",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Refresh();

    [GeneratedRegex("<title[^<>]*>(?<text>[^<]*)")]
    private static partial Regex Title();

    [GeneratedRegex(" [-|·•–—:]+ ")]
    private static partial Regex Separator();

    [GeneratedRegex(@"[^\p{L}\p{N}]")]
    private static partial Regex NotWord();

    [GeneratedRegex(@"(?<=\A|/)(page/?\d+/|\d{4}/(\d{2}/){0,2})\z")]
    private static partial Regex ListPart();
}
