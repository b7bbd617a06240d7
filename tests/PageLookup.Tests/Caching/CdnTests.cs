using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Time.Testing;
using PageLookup.Data.Reads;

namespace PageLookup.Tests.Caching;

public class CdnTests
{
    [Fact]
    public void A_topic_has_the_same_digest_in_every_process() =>
        Assert.Equal(14701854576398937045, Topic.Body(7, "en").Digest);

    [Fact]
    public async Task Without_the_setting_no_response_has_keys()
    {
        await using var site = await Blog.CreateAsync("sqlite");
        var visitor = await site.ServeAsync();
        var reply = await visitor.GetAsync("/en/news");
        Assert.DoesNotContain(reply.Headers, header => Regex.IsMatch(header.Key, "(?i)surrogate|cdn|cache-tag"));
        Assert.Equal("""{"live":true,"ready":true}""", await visitor.TextAsync("/_pagelookup/health"));
    }

    [Theory, InlineData("fastly", "128"), InlineData("cloudflare", "0")]
    public async Task An_edit_purges_the_responses_that_read_it_and_no_other(string kind, string megabytes)
    {
        await using var site = await Blog.CreateAsync("sqlite");
        await using var cdn = await CdnStandIn.StartAsync(site, kind);
        site.Settings["Cache:PageMegabytes"] = megabytes;
        site.Sql("INSERT INTO cgiapp_files (path, content) VALUES ('row.txt', 'one')");
        site.Write("public/disk.txt", "one");
        var visitor = await site.ServeAsync();
        await cdn.UntilQuietAsync();
        string[] paths =
        [
            "/en/news/post-1",
            "/en/news/post-2",
            "/en/news",
            "/en/feed.xml",
            "/sitemap.xml",
            "/en/news/post-8",
            "/en",
            "/row.txt",
            "/disk.txt",
        ];
        var replies = await Task.WhenAll(paths.Select(path => visitor.GetAsync(path)));
        Assert.All(replies, reply =>
            Assert.Equal(("no-cache", "max-age=86400"), (reply["Cache-Control"], cdn.LifetimeOf(reply)))
        );
        IEnumerable<string> Purged() => paths.Where((_, index) => cdn.HasPurged(replies[index]));

        site.Sql("UPDATE cgiapp_pages SET body = 'New' WHERE pageId = 'en/news/post-1'");
        await Wait.UntilAsync(() => !cdn.Purges.IsEmpty);
        Assert.Equal(["/en/news/post-1", "/en/feed.xml", "/sitemap.xml"], Purged());
        Assert.Contains("New", await visitor.TextAsync("/en/feed.xml"));

        site.Sql(
            "UPDATE cgiapp_pages SET isDraft = false WHERE internalId = 108; UPDATE cgiapp_files SET content = 'two'"
        );
        await Wait.UntilAsync(() => Purged().Contains("/row.txt"));
        Assert.Contains("/en/news/post-8", Purged());
        Assert.DoesNotContain("/disk.txt", Purged());
    }

    [Fact]
    public async Task No_lifetime_outlasts_a_schedule_and_nothing_private_or_broken_has_one()
    {
        await using var site = await Blog.CreateAsync("sqlite");
        await using var cdn = await CdnStandIn.StartAsync(site, "fastly");
        site.Clock = new FakeTimeProvider(new DateTimeOffset(2999, 1, 1, 8, 58, 0, TimeSpan.Zero));
        site.Settings["Preview:Key"] = "a long random text for previews";
        site.Page("en/events", 40, template: "events");
        site.Write("templates/events.sbnhtml", "{{ (query.events).size }}");
        site.Page("en/endless", 41, template: "endless");
        site.Write("templates/endless.sbnhtml", "{{ while true }}{{ end }}");
        EvictionTests.AgeTemplates(site);
        var visitor = await site.ServeAsync();
        foreach (var path in new[] { "/en/news", "/en/news/post-9", "/sitemap.xml", "/en" })
        {
            await visitor.UntilAsync(path, reply => cdn.LifetimeOf(reply) == "max-age=120");
        }

        await visitor.UntilAsync("/en/events", reply => cdn.LifetimeOf(reply) == "max-age=1");
        var preview = new Uri((await site.RunAsync("preview", "en/news/post-8")).Ok.Trim()).PathAndQuery;
        foreach (
            var (path, status) in new[] { (preview, 200), ("/_pagelookup/search?q=text", 200), ("/en/endless", 500) }
        )
        {
            var reply = await visitor.UntilAsync(path, status);
            Assert.Empty(cdn.KeysOf(reply));
            Assert.Equal("max-age=0", cdn.LifetimeOf(reply) ?? "max-age=0");
        }
    }

    [Fact]
    public async Task An_application_s_own_views_and_misses_are_not_kept()
    {
        await using var site = await Blog.CreateAsync("sqlite");
        await using var cdn = await CdnStandIn.StartAsync(site, "cloudflare");
        EvictionTests.AgeTemplates(site);
        var visitor = await site.EmbedAsync(map: app =>
        {
            app.UseStatusCodePagesWithReExecute("/_pagelookup/not-found");
            app.MapGet("/own", async (SitePages pages) => await pages.FindAsync("en/home"));
            app.MapGet("/lost", () => Results.NotFound());
        });
        await visitor.UntilAsync("/en/home", reply => cdn.KeysOf(reply).Length > 0);

        // Cloudflare would give one visitor's language to all.
        foreach (var path in new[] { "/own", "/lost", "/" })
        {
            Assert.Equal("max-age=0", cdn.LifetimeOf(await visitor.GetAsync(path)));
        }
    }

    [Theory, InlineData("fastly"), InlineData("cloudflare")]
    public async Task A_long_list_gets_coarser_keys_and_a_large_edit_is_sent_in_batches(string kind)
    {
        await using var site = await TestSite.CreateAsync();
        await using var cdn = await CdnStandIn.StartAsync(site, kind);
        site.Page("en/all", 1, template: "all");
        site.Write("templates/all.sbnhtml", "{{ for one in (pages.list).items }}{{ one.title }}{{ end }}");
        site.Pages(2000);
        var visitor = await site.ServeAsync();
        await cdn.UntilQuietAsync();
        var (list, other) = (await visitor.GetAsync("/en/all"), await visitor.GetAsync("/en/2999"));
        Assert.InRange(cdn.KeysOf(list).Length, 2, 180);

        site.Sql("UPDATE cgiapp_pages SET title = 'New' WHERE internalId BETWEEN 1000 AND 1199");
        await Wait.UntilAsync(() =>
            cdn.Purges.SelectMany(keys => keys).Distinct().Count() > 400 && cdn.HasPurged(list)
        );
        Assert.False(cdn.HasPurged(other));
        site.Sql("UPDATE cgiapp_pages SET title = 'Newer' WHERE internalId < 2500");
        await Wait.UntilAsync(() => cdn.HasPurged(other));
        Assert.Empty(site.Log.ToString());
    }

    [
        Theory,
        InlineData("fastly", 503),
        InlineData("fastly", 429),
        InlineData("cloudflare", 200),
        InlineData("cloudflare", 307)
    ]
    public async Task A_failing_purge_shows_and_is_tried_again_and_the_token_stays_secret(string kind, int status)
    {
        await using var site = await Blog.CreateAsync("sqlite");
        await using var cdn = await CdnStandIn.StartAsync(site, kind);
        var visitor = await site.ServeAsync();
        await cdn.UntilQuietAsync();
        var before = await visitor.GetAsync("/en/home");
        var attempts = visitor.Count("pagelookup.cdn.purges");

        cdn.Fault = () => Results.Json(new { success = false, errors = CdnStandIn.Token }, statusCode: status);
        site.Sql("UPDATE cgiapp_pages SET title = 'New' WHERE pageId = 'en/home'");
        await visitor.UntilAsync("/en/home", "New");
        await Wait.UntilAsync(() => attempts() >= 3);
        Assert.Equal("""{"live":true,"ready":true,"cdn":false}""", await visitor.TextAsync("/_pagelookup/health"));
        Assert.Single(site.Log.Entries, entry =>
            entry.Text.StartsWith("The CDN may give old pages", StringComparison.Ordinal)
        );

        cdn.Fault = null;
        await visitor.UntilAsync("/_pagelookup/health", """{"live":true,"ready":true,"cdn":true}""");
        Assert.True(cdn.HasPurged(before));
        Assert.DoesNotContain(site.Log.Entries, entry => entry.Text.Contains(CdnStandIn.Token));
    }

    [Fact]
    public async Task A_site_s_own_headers_are_sent_and_exported()
    {
        await using var site = await Blog.CreateAsync("sqlite");
        await using var cdn = await CdnStandIn.StartAsync(site, "fastly");
        site.Write("public/größe/a.txt", "one");
        site.Sql("INSERT INTO cgiapp_files (path, content) VALUES ('row.html', '<p>')");
        site.Write(
            "pagelookup.json",
            """
            { "PageLookup": { "BaseUrl": "https://example.org/site", "Headers": [
              { "Path": "/größe/*", "Name": "X-Robots-Tag", "Value": "noindex" },
              { "Path": "/größe/*", "Name": "Cache-Control", "Value": "no-store" },
              { "Path": "/_pagelookup/*", "Name": "Cache-Control", "Value": "max-age=60" },
              { "Path": "/*.html", "Name": "Content-Security-Policy", "Value": "img-src *" },
              { "Path": "/en/home", "Name": "Referrer-Policy", "Value": "no-referrer" } ] } }
            """
        );
        var visitor = await site.ServeAsync();
        var file = await visitor.GetAsync("/site/" + Visitor.Encode("größe/a.txt"));
        Assert.Equal(
            ("noindex", "no-store", "max-age=0"),
            (file["X-Robots-Tag"], file["Cache-Control"], cdn.LifetimeOf(file))
        );
        Assert.Equal("no-referrer", (await visitor.GetAsync("/en/home"))["Referrer-Policy"]);
        Assert.Equal("no-referrer", (await visitor.GetAsync("/en/home"))["Referrer-Policy"]);
        Assert.Equal("strict-origin-when-cross-origin", (await visitor.GetAsync("/en/news"))["Referrer-Policy"]);
        Assert.Equal("private, no-store", (await visitor.GetAsync("/_pagelookup/search?q=a"))["Cache-Control"]);
        Assert.Equal(
            "img-src *, sandbox allow-downloads",
            (await visitor.GetAsync("/row.html"))["Content-Security-Policy"]
        );

        _ = (await site.RunAsync("export", "out")).Ok;
        Assert.StartsWith(
            "/site/gr%C3%B6%C3%9Fe/*\n  X-Robots-Tag: noindex\n  Cache-Control: no-store\n/site/_pagelookup/*\n",
            File.ReadAllText(site.PathOf("out/_headers"))
        );
    }

    [Theory]
    [InlineData("Cdn:Kind", "akamai", "Cdn:Kind needs one of None, Varnish, Fastly, Cloudflare")]
    [InlineData("Cdn:Kind", "varnish", "Cdn:PurgeUrl needs a full URL")]
    [InlineData("Cdn:Kind", "fastly", "Cdn:Token needs")]
    [InlineData("Headers:0:Path", "downloads", "Headers:0:Path needs a path")]
    [InlineData("Headers:0:Name", "content-length", "Headers:0:Name cannot be content-length")]
    [InlineData("Headers:0:Value", "a\r\nb: c", "Headers:0:Value needs one line")]
    [InlineData("Headers:0:Nmae", "a", "Did you mean Headers:0:Name?")]
    public async Task A_bad_setting_is_named(string key, string value, string message)
    {
        await using var site = await TestSite.CreateAsync();
        site.Settings[key] = value;
        Assert.Contains(message, (await site.RunAsync("serve")).Error);
    }
}
