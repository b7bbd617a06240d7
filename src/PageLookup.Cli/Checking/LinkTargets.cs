using System.Collections.Concurrent;
using System.Net;
using System.Text.RegularExpressions;
using PageLookup.Cli.Serving;
using PageLookup.Pages;
using PageLookup.Rendering;
using PageLookup.Sitemaps;

namespace PageLookup.Cli.Checking;

/// <summary>Finds the links in a page, and whether the site answers at their paths.</summary>
internal sealed partial class LinkTargets(OfflineSite site)
{
    private const int MostRemembered = 50_000;

    private readonly ConcurrentDictionary<string, bool> known = new(StringComparer.Ordinal);
    private int remembered;

    /// <summary>The paths within the site that the page links to or loads, and whether each is an image.</summary>
    public IEnumerable<(string Path, bool IsImage)> In(string html, string pageId)
    {
        var (root, page) = (new Uri(site.Address.Absolute("")), new Uri(site.Address.Absolute(pageId)));
        foreach (var tag in Tag().Matches(html).Where(tag => tag.Groups["name"].Success))
        {
            var isImage = tag.Groups["name"].Value.ToLowerInvariant() is "img" or "source";
            foreach (var attribute in Attribute().Matches(tag.Value).Where(attribute => attribute.Groups[1].Value.ToLowerInvariant() is "href" or "src" or "srcset" or "poster"))
            {
                var value = WebUtility.HtmlDecode(attribute.Groups["value"].Value).Trim();
                var urls = attribute.Groups[1].Length == "srcset".Length && isImage && !value.StartsWith("data:", StringComparison.Ordinal) ? value.Split(',').Select(one => one.Trim().Split(' ')[0]) : [value];
                foreach (var url in urls.Where(url => url is not ("" or ['#', ..])))
                {
                    if (Uri.TryCreate(page, url, out var target) && target.Scheme == root.Scheme && target.Authority == root.Authority
                        && (target.AbsolutePath + "/").StartsWith(root.AbsolutePath, StringComparison.Ordinal))
                    {
                        yield return (Uri.UnescapeDataString(target.AbsolutePath[Math.Min(root.AbsolutePath.Length, target.AbsolutePath.Length)..]), isImage);
                    }
                }
            }
        }
    }

    public async ValueTask<bool> ExistsAsync(string path)
    {
        if (known.TryGetValue(path, out var exists))
        {
            return exists;
        }

        if (Interlocked.Increment(ref remembered) % MostRemembered == 0)
        {
            known.Clear();
        }

        return known[path] = path is Sitemap.FileName or Robots.FileName || path.StartsWith("_pagelookup/", StringComparison.Ordinal) || site.HasFile(path)
            || await site.Resolver.ResolveAsync(path) is not Decision.Missing || site.Get<FilePages>().Match(path) is not null;
    }

    // Comments and scripts are matched only to be passed over.
    [GeneratedRegex("""<!--.*?(?:-->|\z)|<(?<name>script)\b(?:[^>"']|"[^"]*"|'[^']*')*>(?:.*?</script)?|<(?<name>a|area|link|img|source|iframe|video|audio)\s(?:[^>"']|"[^"]*"|'[^']*')*>""", RegexOptions.IgnoreCase | RegexOptions.Singleline | RegexOptions.CultureInvariant)]
    private static partial Regex Tag();

    [GeneratedRegex("""\G(?:<\w+)?\s*([^\s=>]+)(?:\s*=\s*(?:"(?<value>[^"]*)"|'(?<value>[^']*)'|(?<value>[^\s>]*)))?""")]
    private static partial Regex Attribute();
}
