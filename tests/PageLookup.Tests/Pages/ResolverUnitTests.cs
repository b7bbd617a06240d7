using Microsoft.Extensions.DependencyInjection;
using PageLookup.Data.Repositories;
using PageLookup.Pages;

namespace PageLookup.Tests.Pages;

/// <summary>The resolver on a SQLite file, with no server.</summary>
public class ResolverUnitTests
{
    [Theory]
    [InlineData("en/about", "page en/about")]
    [InlineData("EN/About/", "301 /en/about")]
    [InlineData("old", "301 /en/about")]
    [InlineData("older", "301 /en/about")]
    [InlineData("circle", "Missing")]
    [InlineData("de/about", "page de/about")]
    [InlineData("de/home", "301 /de/start")]
    [InlineData("de", "302 /de/start")]
    [InlineData("", "Root")]
    [InlineData("en/draft", "Missing")]
    public async Task A_path_leads_to_one_decision(string path, string expected)
    {
        await using var site = await TestSite.CreateAsync();
        site.Page("en/home", 1);
        site.Page("de/start", 1);
        site.Page("en/about", 2);
        site.Page("en/draft", 3);
        site.Sql(
            """
            UPDATE cgiapp_pages SET isDraft = 1 WHERE internalId = 3;
            UPDATE cgiapp_lang SET fallbackLang = 'en' WHERE lang = 'de';
            INSERT INTO cgiapp_redirects (pageId, lang, internalId, url)
            VALUES ('old', 'en', 2, NULL), ('older', NULL, NULL, '/old'), ('circle', NULL, NULL, '/circle');
            """
        );
        await using var services = site.ServicesWithoutServer();
        var opened = await Site.OpenAsync(services.GetRequiredService<SnapshotSource>(), new PageLookupOptions());
        var urls = new SiteUrls("https://example.org", "");

        var decision = await new PathResolver(opened, urls).ResolveAsync(path);

        var shown = decision switch
        {
            Decision.Found found => $"page {found.Page.PageId}",
            Decision.Redirect redirect => $"{(redirect.IsPermanent ? 301 : 302)} {redirect.Location(urls)}",
            _ => decision.GetType().Name,
        };
        Assert.Equal(expected, shown);
    }
}
