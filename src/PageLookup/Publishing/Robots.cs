using PageLookup.Publishing.Sitemaps;

namespace PageLookup.Publishing;

/// <summary>The /robots.txt of a site that has none of its own.</summary>
internal static class Robots
{
    public const string FileName = "robots.txt";

    public static string Text(SiteUrls urls) =>
        $"User-agent: *\nDisallow: {urls.Folder}/{PageIds.OwnFolder}\n\nSitemap: {urls.Absolute(Sitemap.FileName)}\n";
}
