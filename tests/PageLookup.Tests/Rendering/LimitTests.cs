namespace PageLookup.Tests.Rendering;

public class LimitTests
{
    [Theory]
    [InlineData("{{ 'x' | string.pad_left 5000000 | markdown }}", "longer than 2000000 characters")]
    [InlineData("{{ s = 'x'; for i in 1..40; s = s + s; end }}", "33554432")]
    [InlineData("{{ s = [1]; for i in 1..40; s = s + s; end; s | array.size }}", "2000000")]
    [InlineData("{{ s = 'x' * 1000000000 }}", "33554432")]
    [InlineData("{{ s = 'x' | string.pad_left 1000000000 }}", "33554432")]
    [InlineData("{{ 'a' * 60 + '!' | regex.match '^(a|aa)+\\\\1$' }}", "A regular expression took more than 1 second")]
    public async Task A_page_past_a_limit_is_refused_once_until_it_changes(string template, string logged)
    {
        await using var site = await TestSite.CreateAsync("sqlite classic");
        site.Page("a", 1);
        site.Template(template);
        File.SetLastWriteTimeUtc(site.PathOf("templates/page.sbnhtml"), DateTime.UtcNow.AddHours(-1));
        var visitor = await site.ServeAsync();
        var renders = visitor.Count("pagelookup.render.duration");

        Assert.Equal(500, await visitor.StatusAsync("/a"));
        Assert.Equal(500, await visitor.StatusAsync("/a"));

        Assert.Contains(logged, site.Log.ToString());
        Assert.Equal(1, renders());
        site.Template("mended");
        await visitor.UntilAsync("/a", "mended");
    }

    [Fact]
    public async Task A_chain_of_redirects_may_have_twenty_hops()
    {
        await using var site = await TestSite.CreateAsync();
        site.Page("0", 1);
        site.Sql($"INSERT INTO cgiapp_redirects (pageId, url) SELECT n + 1, '/' || n FROM ({TestSite.Numbers(21)})");
        var visitor = await site.ServeAsync();

        Assert.Equal((301, "/0"), (await visitor.GetAsync("/20")).Redirect);
        Assert.Equal(404, await visitor.StatusAsync("/21"));
    }
}
