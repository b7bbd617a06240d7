using CsCheck;

namespace PageLookup.Tests.Pages;

public class RedirectTests
{
    [Theory, OnEachDatabase]
    public async Task No_run_of_renames_makes_a_loop_or_a_second_hop(string database)
    {
        await using var site = await TestSite.CreateAsync(database);
        site.Settings["Cache:PageMegabytes"] = "0";
        string[] ids = ["a", "b", "ç", "d", "e"];
        site.Page("a", 1, "1");
        site.Page("b", 2, "2");
        var current = new Dictionary<int, string> { [1] = "a", [2] = "b" };
        var lastHolder = new Dictionary<string, int> { ["a"] = 1, ["b"] = 2 };
        var visitor = await site.ServeAsync();
        foreach (var (page, index) in Gen.Select(Gen.Int[1, 2], Gen.Int[0, 4]).Array[25].Seeded(1).Single())
        {
            if (current.ContainsValue(ids[index]))
            {
                continue;
            }

            site.Sql("UPDATE cgiapp_pages SET pageId = @id WHERE internalId = @page", new { id = ids[index], page });
            (current[page], lastHolder[ids[index]]) = (ids[index], page);
            foreach (var (id, holder) in lastHolder)
            {
                await visitor.UntilAsync("/" + Visitor.Encode(id), reply =>
                    current[holder] == id
                        ? reply.Text == $"{holder}"
                        : reply.Redirect == (301, "/" + Visitor.Encode(current[holder]))
                );
            }
        }
    }

    [Theory]
    [InlineData("sqlite")]
    [InlineData("mysql", Traits = [Needs.Trait, Needs.Server])]
    public async Task A_rename_by_replace_leaves_a_redirect_too(string database)
    {
        await using var site = await TestSite.CreateAsync(database);
        site.Page("en/ö", 1);
        site.Sql("REPLACE INTO cgiapp_pages (pageId, lang, internalId) VALUES ('en/new', 'en', 1)");
        Assert.Equal((301, "/en/new"), (await (await site.ServeAsync()).GetAsync("/en/%C3%B6")).Redirect);
    }

    [Theory, OnEachDatabase]
    public async Task Typed_redirects_lead_to_a_page_or_a_url_and_a_loop_is_a_miss(string database)
    {
        await using var site = await TestSite.CreateAsync(database);
        site.Page("en/live", 1);
        site.Sql(
            """
            INSERT INTO cgiapp_redirects (pageId, lang, internalId) VALUES ('old', 'en', 1);
            INSERT INTO cgiapp_redirects (pageId, url)
              VALUES ('out', 'https://example.org/ü?a=%20'), ('chain', '/old'), ('x', '/y'), ('y', 'x'),
              ('en/live', '/out'), ('script', 'javascript:alert(1)')
            """
        );
        var visitor = await site.ServeAsync();

        Assert.Equal((301, "/en/live?q=1"), (await visitor.GetAsync("/old?q=1")).Redirect);
        Assert.Equal((301, "https://example.org/%C3%BC?a=%20"), (await visitor.GetAsync("/out")).Redirect);
        Assert.Equal((301, "/en/live"), (await visitor.GetAsync("/chain")).Redirect);
        Assert.StartsWith("/javascript", (await visitor.GetAsync("/script"))["Location"]);
        Assert.Equal(404, await visitor.StatusAsync("/x"));
        Assert.Equal(200, await visitor.StatusAsync("/en/live"));
    }

    [Theory, OnEachDatabase]
    public async Task Every_link_and_sitemap_url_leads_back_to_its_page(string database)
    {
        await using var site = await TestSite.CreateAsync(database);
        var letter = Gen.OneOf(
            Gen.Int[1, 0x7F],
            Gen.Int[0x80, 0x2FFF],
            Gen.Int[0x1F300, 0x1F6FF],
            Samples.AnyOf<int>('/', '%', '.', ' ', '2', 'F', '\\', 0x301, 0xFFFE)
        );
        var ids = letter
            .Array[1, 12]
            .Select(letters => "en/" + string.Concat(letters.Select(char.ConvertFromUtf32)))
            .Seeded(150)
            .Distinct()
            .Where(id => !id.Split('/').Any(segment => segment is "." or ".."))
            .ToList();
        foreach (var (i, id) in ids.Index())
        {
            site.Page(id, i + 1, $"{i}");
        }

        site.Template("{{ title }}");
        site.Write("templates/pages/links.html", "{{ for item in menu.structure }}{{ item.url }} {{ end }}");
        var visitor = await site.ServeAsync();
        var links = (await visitor.TextAsync("/links.html")).Split(' ', StringSplitOptions.RemoveEmptyEntries);

        Assert.Equal(links, await visitor.SitemapPathsAsync());
        Assert.Equal(ids.Select((_, i) => $"{i}"), await Task.WhenAll(links.Select(link => visitor.TextAsync(link))));
    }
}
