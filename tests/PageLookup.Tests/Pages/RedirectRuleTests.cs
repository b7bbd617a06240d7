using PageLookup.Tests.Editing;

namespace PageLookup.Tests.Pages;

public class RedirectRuleTests
{
    private const string Rules = """
        INSERT INTO cgiapp_redirects (pageId, url, status) VALUES
          ('old/*', '/en/*', 301), ('old/shop/*', 'https://shop.example/*?from=old', 308), ('old/shop/exact',
            '/en/a', 302),
          ('root/*', '/*', 307), ('dead/*', NULL, 410), ('gone', NULL, 410), ('grow/*', '/grow/more/*', 301),
          ('?p=12', '/en/a', 301), ('/index.php?id=3&lang=de', '/en/a', 301), ('find?q=%C3%BC', '/en/a', 301),
          ('b%C3%BCcher', '/en/a', 301), ('%d0%b0/', '/en/a', 301), ('caf%C3%A9/*', '/en/*', 301),
          ('first', '/second', 308), ('second', '/third', 301), ('third', '/en/a', 302)
        """;

    [Theory, OnEachDatabase]
    public async Task A_page_beats_an_exact_rule_which_beats_the_longest_wildcard(string database)
    {
        await using var site = await CreateAsync(database);
        site.Page("old/kept", 2);
        var visitor = await site.ServeAsync();
        (string Path, int Status, string Location)[] expected =
        [
            ("/old/kept", 200, null),
            ("/old/a?x=1", 301, "/en/a?x=1"),
            ("/old", 301, "/en/"),
            ("/old/shop/exact", 302, "/en/a"),
            ("/old/shop/b%C3%BC%20c/d", 308, "https://shop.example/b%C3%BC%20c/d?from=old"),
            ("/older", 404, null),
            ("/gone", 410, null),
            ("/dead/x/y", 410, null),
            ("/grow/x", 404, null),
            ("/?p=12", 301, "/en/a"),
            ("/?utm=x&p=12", 301, "/en/a?utm=x"),
            ("/?p=13", 302, "/en/a?p=13"),
            ("/index.php?id=3&lang=de&z", 301, "/en/a?z"),
            ("/index.php?id=3", 404, null),
            ("/find?q=%c3%bc", 301, "/en/a"),
            ("/b%C3%BCcher", 301, "/en/a"),
            ("/%D0%B0", 301, "/en/a"),
            ("/caf%C3%A9/a", 301, "/en/a"),
            ("/first", 308, "/third"),
            ("/root//evil.example", 307, "/evil.example"),
            ("/root/%5Cevil.example", 307, "/evil.example"),
            ("/root/%09/evil.example", 307, "/evil.example"),
            ("/root/https://evil.example", 307, "/https%3A//evil.example"),
            ("/old/shop/@evil.example", 308, "https://shop.example/%40evil.example?from=old"),
        ];
        foreach (var (path, status, location) in expected)
        {
            var reply = await visitor.GetAsync(path);
            Assert.Equal((path, status, location), (path, reply.Status, reply["Location"]));
        }

        Assert.Empty(await ViewTests.FindingsAsync(site));
    }

    [Theory, OnEachDatabase]
    public async Task A_rename_makes_its_redirect_permanent_again(string database)
    {
        await using var site = await CreateAsync(database);
        site.Page("gone", 2);
        site.Sql("UPDATE cgiapp_site SET pageId = 'back' WHERE pageId = 'gone'");
        Assert.Equal((301, "/back"), (await (await site.ServeAsync()).GetAsync("/gone")).Redirect);
    }

    [Fact]
    public async Task An_export_has_each_rule_with_wildcards_last()
    {
        await using var site = await CreateAsync("sqlite");
        _ = (await site.RunAsync("export", "out")).Ok;
        var lines = File.ReadAllLines(site.PathOf("out/_redirects")).ToList();

        Assert.Subset(
            lines.ToHashSet(),
            new HashSet<string> { "/index.php id=3 lang=de /en/a 301", "/gone /404.html 410", "/b%C3%BCcher /en/a 301" }
        );
        string[] inOrder =
        [
            "/old/shop/exact /en/a 302",
            "/old/shop/* https://shop.example/:splat?from=old 308",
            "/old/* /en/:splat 301",
        ];
        Assert.Equal(inOrder, lines.Intersect(inOrder));
    }

    [Fact]
    public async Task Check_repairs_what_no_visitor_reaches_and_keeps_what_is_only_early()
    {
        await using var site = await TestSite.CreateAsync();
        site.Page("en/a", 1);
        site.Page("en/soon", 2);
        site.Sql(
            """
            UPDATE cgiapp_pages SET publishAt = '2099-01-01' WHERE internalId = 2;
            INSERT INTO cgiapp_redirects (pageId, url, status) VALUES ('https://old.example/x?y=1', '/en/a', 301),
              ('blog*', '/en/a', 301), ('%C3%bc', '/en/a', 301), ('odd', '/en/a', 303), ('early', '/en/soon', 301);
            INSERT INTO cgiapp_redirects (pageId, lang, internalId) VALUES ('earlier', 'en', 2)
            """
        );
        var repairs = (await site.JsonAsync("check"))
            .Where(one => one.GetProperty("id").GetString().StartsWith("redirect", StringComparison.Ordinal))
            .Select(one => one.GetProperty("repair").GetString())
            .ToList();

        Assert.Equal(2, repairs.RemoveAll(repair => repair == "It works once that page is live."));
        Assert.Equal(4, repairs.Count);
        repairs.ForEach(repair => site.Sql(repair));
        var visitor = await site.ServeAsync();
        foreach (var path in "/x?y=1 /blog/post /%C3%BC /odd".Split(' '))
        {
            Assert.Equal((301, "/en/a"), (await visitor.GetAsync(path)).Redirect);
        }
    }

    [Fact]
    public async Task A_preview_says_when_its_address_is_a_guess()
    {
        await using var site = await CreateAsync("sqlite");
        site.Settings["Preview:Key"] = "a long and random key";
        Assert.Contains("is a guess", (await site.RunAsync("preview", "en/a")).Error);
        Assert.Empty((await site.RunAsync("preview", "en/a", "--base-url", "https://example.org")).Error);
    }

    private static async Task<TestSite> CreateAsync(string database)
    {
        var site = await TestSite.CreateAsync(database);
        site.Page("en/a", 1);
        site.Sql(Rules);
        return site;
    }
}
