using System.Xml.Linq;

namespace PageLookup.Tests.Sitemaps;

public class SitemapTests
{
    [Fact]
    public async Task Each_host_gets_its_own_urls()
    {
        await using var site = await TestSite.CreateAsync();
        site.Page("a", 1);
        var visitor = await site.ServeAsync();
        foreach (var host in new[] { "one.example", "two.example", "one.example" })
        {
            Assert.Contains($"<loc>http://{host}/a</loc>", await visitor.TextAsync("/sitemap.xml", ("Host", host)));
        }
    }

    [Theory, OnEachSchema]
    public async Task It_lists_pages_with_a_priority_highest_first(string database)
    {
        await using var site = await TestSite.CreateAsync(database);
        site.Page("en/low", 1, priority: 0);
        site.Page("en/ü & <x>\u0001", 2, priority: 0.9, changefreq: " Daily");
        site.Page("en/hidden", 3, priority: null);
        site.Page("en/missing", 404);
        site.Sql("UPDATE cgiapp_structure SET lastmod = '2099-03-01 12:30:00' WHERE internalId = 2");
        var visitor = await site.ServeAsync();

        var reply = await visitor.GetAsync("/sitemap.xml");
        var root = XDocument.Parse(reply.Text).Root;
        string Show(XElement url) =>
            string.Join(
                ' ',
                url.Elements().Where(element => element.Name.LocalName != "link").Select(element => element.Value)
            );
        Assert.Equal(
            ("text/xml; charset=utf-8", "{http://www.sitemaps.org/schemas/sitemap/0.9}urlset"),
            (reply["Content-Type"], root.Name.ToString())
        );
        Assert.Equal(2, root.Elements().Count());
        Assert.Equal(
            $"{visitor.Origin}/en/%C3%BC%20%26%20%3Cx%3E%01 2099-03-01 daily 0.9",
            Show(root.Elements().First())
        );

        // With a history, the page's insertion is its last edit.
        Assert.Matches(
            database.Contains("classic") ? "/en/low 0.0$" : @"/en/low \d{4}-\d\d-\d\d 0.0$",
            Show(root.Elements().Last())
        );
    }

    [Theory, OnEachDatabase]
    public async Task Past_50000_urls_it_is_an_index_of_parts_with_every_url_once(string database)
    {
        await using var site = await TestSite.CreateAsync(database + " classic");
        site.Page("en/home", 1);
        site.Pages(50_000);
        var visitor = await site.ServeAsync();

        var parts = await visitor.SitemapAsync();
        Assert.All(parts, part =>
            Assert.Matches($"^sitemap {visitor.Origin}/sitemap-[^/]+$", $"{part.Name.LocalName} {part.Value}")
        );
        var files = await Task.WhenAll(parts.Select(part => visitor.SitemapAsync(part.Value)));
        Assert.All(files, urls => Assert.InRange(urls.Count, 1, 50_000));
        var all = files.SelectMany(urls => urls).Select(url => url.Elements().First().Value).ToList();
        Assert.Equal((50_001, 50_001), (all.Count, all.Distinct().Count()));
    }

    [Fact]
    public async Task Long_urls_split_it_by_bytes()
    {
        await using var site = await TestSite.CreateAsync("sqlite classic");
        site.Page("en/home", 1);
        site.Pages(10_000);
        site.Sql($"UPDATE cgiapp_pages SET pageId = pageId || '{new string('x', 1800)}'");
        var visitor = await site.ServeAsync();

        var parts = await Task.WhenAll((await visitor.SitemapAsync()).Select(part => visitor.GetAsync(part.Value)));
        Assert.Equal(2, parts.Length);
        Assert.All(parts, part => Assert.InRange(part.Bytes.Length, 1, 52_428_800));
        Assert.Equal(10_001, parts.Sum(part => XDocument.Parse(part.Text).Root.Elements().Count()));
    }

    [Fact]
    public async Task Robots_names_the_sitemap_unless_the_static_root_has_its_own()
    {
        await using var site = await TestSite.CreateAsync();
        var visitor = await site.ServeAsync();
        Assert.Contains($"Sitemap: {visitor.Origin}/sitemap.xml", await visitor.TextAsync("/robots.txt"));
        site.Write("public/robots.txt", "mine");
        Assert.Equal("mine", await visitor.TextAsync("/robots.txt"));
    }
}
