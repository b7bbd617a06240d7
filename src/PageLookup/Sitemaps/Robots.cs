using PageLookup.Pages;

namespace PageLookup.Sitemaps;

/// <summary>The /robots.txt of a site that has none of its own.</summary>
internal static class Robots
{
    public const string FileName = "robots.txt";

    public static string Text(SiteAddress address) =>
        $"User-agent: *\nDisallow: {address.Folder}/{PageIds.OwnFolder}\n\nSitemap: {address.Absolute(Sitemap.FileName)}\n";
}
