using System.Text.Json;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using PageLookup.Common;

namespace PageLookup.Tests.Search;

public class SearchTests
{
    private static readonly (string Lang, string Text, string[] Queries)[] Scripts =
    [
        ("en", "She was **planting** beans", ["PLANTED", "bean", "plan", "ｂｅａｎｓ", "\"planting beans\""]),
        ("de", "Die Häuser an der Straße", ["strasse", "STRAẞE", "Haus", "hauser", "Haeuser"]),
        ("fr", "L'été des chevaux", ["ete", "ÉTÉ", "cheval", "e\u0301te\u0301"]),
        ("tr", "ILIK İstanbul kitaplarında", ["ılık", "ilik", "ISTANBUL", "istanbul", "kitabı kitap"]),
        ("vi", "Đường phố", ["duong pho", "ĐƯỜNG"]),
        ("ru", "Зелёные книги", ["зеленый", "КНИГА"]),
        ("el", "Ο κήπος", ["ΚΗΠΟΣ"]),
        ("ar", "زيارة المَكْتَبَة ٢٠٢٧", ["مكتبة", "المكتبـــة", "والمكتبه", "2027"]),
        ("hi", "लड़कियों की किताबें", ["किताब", "लडकियों"]),
        ("zh", "我们的图书馆借出种子", ["图书馆", "种", "借出种子"]),
        ("ja", "トマトの種をガーデンで育てます", ["とまと", "ｶﾞｰﾃﾞﾝ", "種", "種を育てる"]),
        ("th", "ห้องสมุดให้ยืมเมล็ดพันธุ์", ["สมุด", "เมล็ด", "ยื"]),
        ("ko", "도서관에서 책을 빌립니다", ["도서관", "도서관은", "책이"]),
    ];

    [Theory, OnEachDatabase]
    public async Task Every_script_is_found_as_visitors_type_it(string database)
    {
        await using var site = await TestSite.CreateAsync(database);
        foreach (var (lang, text, _) in Scripts)
        {
            site.Page($"{lang}/found", 1, "1");
            site.Page($"{lang}/other", 2, "2");
            site.Sql("UPDATE cgiapp_pages SET body = @text WHERE lang = @lang AND internalId = 1", new { lang, text });
        }

        var visitor = await site.ServeAsync();
        foreach (
            var (lang, query) in Scripts.SelectMany(script => script.Queries, (script, query) => (script.Lang, query))
        )
        {
            var item = (await FindAsync(visitor, query, lang)).SingleOrDefault();
            Assert.Equal((query, $"{lang}/found", true), (query, item?.PageId, item?.Excerpt.Contains("<mark>")));
        }
    }

    [Fact]
    public async Task All_words_come_first_then_titles_and_markup_is_not_text()
    {
        await using var site = await TestSite.CreateAsync();
        Add(
            site,
            ("title", "Beans", "x"),
            ("body", "y", "Beans"),
            ("both", "z", "Peas grow. Later, beans do."),
            ("row", "w", "beans and peas"),
            ("marked", "v", "[a <b>link</b>](/secret) {{< figure src=hidden >}} <!-- note --> 1 < 2 & `<i>`")
        );
        var visitor = await site.ServeAsync();

        Assert.Equal("title", (await IdsAsync(visitor, "beans")).Split(' ')[0]);
        Assert.Matches("^(both row|row both) title body$", await IdsAsync(visitor, "peas beans"));
        Assert.Equal("row", await IdsAsync(visitor, "\"beans and\" peas"));
        Assert.Equal("", await IdsAsync(visitor, "secret hidden figure note"));
        Assert.Equal("a <mark>link</mark> 1 &lt; 2 &amp; &lt;i&gt;", (await FindAsync(visitor, "link"))[0].Excerpt);
    }

    [Theory, OnEachSchema]
    public async Task It_follows_edits_and_catches_up_after_a_restart(string database)
    {
        await using var site = await TestSite.CreateAsync(database);
        Add(site, ("a", "beans", ""), ("b", "beans", ""), ("c", "beans", ""), ("d", "beans", ""));
        site.Page("missing", 404, "beans");
        Assert.Contains("Found 4 pages.", (await site.RunAsync("search", "beans")).Ok);
        site.Sql("UPDATE cgiapp_pages SET title = 'peas' WHERE pageId = 'a'");

        var visitor = await site.ServeAsync();
        Assert.Equal("a", await IdsAsync(visitor, "peas"));
        site.Sql(
            "DELETE FROM cgiapp_pages WHERE pageId = 'b'; UPDATE cgiapp_structure SET priority = NULL "
                + "WHERE internalId = 3"
        );
        Assert.Equal("d", await IdsAsync(visitor, "beans"));

        site.Sql("UPDATE cgiapp_pages SET title = 'lentils' WHERE pageId = 'd'");
        await visitor.UntilAsync("/_pagelookup/search?q=lentils", reply => reply.Text.Contains("\"/d\""));
        if (!database.Contains("classic"))
        {
            site.Sql("UPDATE cgiapp_pages SET isDraft = true WHERE pageId = 'd'");
            Assert.Equal("", await IdsAsync(visitor, "lentils"));
        }

        // The server holds the first index, so the command makes its own.
        Assert.Contains("\"pageId\":\"a\"", (await site.RunAsync("search", "--lang", "en", "peas", "--json")).Ok);
    }

    [Fact]
    public async Task A_restart_indexes_nothing_again_and_a_damaged_index_is_replaced()
    {
        await using var site = await TestSite.CreateAsync();
        Add(site, ("a", "beans", ""));
        string[] Files() => Directory.GetFiles(site.PathOf(".cache/search-1"), "_*");
        async Task SearchAsync() => Assert.Contains("Found 1 page.", (await site.RunAsync("search", "beans")).Ok);
        await SearchAsync();
        var first = Files().Select(FileState.Of).ToList();
        await SearchAsync();
        Assert.Equal(first, Files().Select(FileState.Of));

        foreach (var file in Files())
        {
            var bytes = File.ReadAllBytes(file);
            bytes[bytes.Length / 2] ^= 0xFF;
            File.WriteAllBytes(file, bytes);
        }

        await SearchAsync();
        Assert.Contains("is built again", site.Log.ToString());
        site.Write("file", "");
        site.Settings["Cache:Folder"] = "file/below";
        await SearchAsync();
        Assert.Contains("built again in memory", site.Log.ToString());
    }

    [Fact]
    public async Task Fallback_pages_and_scheduled_ones_are_found_when_readers_get_them()
    {
        await using var site = await TestSite.CreateAsync();
        var clock = new Microsoft.Extensions.Time.Testing.FakeTimeProvider(DateTimeOffset.UtcNow);
        site.Clock = clock;
        Add(site, ("en/a", "growing beans", ""), ("en/b", "growing peas", ""), ("en/soon", "growing lentils", ""));
        site.Page("de/b", 2, "Erbsen");
        site.Sql(
            "UPDATE cgiapp_lang SET fallbackLang = 'en' WHERE lang = 'de'; UPDATE cgiapp_pages "
                + "SET publishAt = '2099-01-01' WHERE internalId = 3"
        );
        var visitor = await site.ServeAsync();

        Assert.Equal("de/a", await IdsAsync(visitor, "grows", "de"));
        clock.SetUtcNow(new DateTimeOffset(2099, 1, 2, 0, 0, 0, default));
        await visitor.UntilAsync("/_pagelookup/search?q=lentils", reply => reply.Text.Contains("/en/soon"));
    }

    [Fact]
    public async Task The_template_of_the_manual_pages_through_results_and_keeps_text_as_text()
    {
        await using var site = await TestSite.CreateAsync();
        var manual = File.ReadAllText(Path.Combine(Setup.Repository, "docs/search.md"));
        site.Write("templates/find.sbnhtml", Regex.Match(manual, "(?s)```html\n(.*?)```").Groups[1].Value);
        site.Language("en");
        site.Pages(15);
        site.Sql(Regex.Match(manual, "(?s)```sql\n(.*?)```").Groups[1].Value);
        var visitor = await site.ServeAsync();
        await visitor.TextAsync("/en/find");
        Assert.False(Directory.Exists(site.PathOf(".cache")));

        var first = await visitor.UntilAsync("/en/find?q=page+%22%3E%3Cscript%3E", reply =>
            reply.Text.Contains("<li>")
        );
        Assert.Equal(
            (10, "noindex", "private, no-store"),
            (Regex.Count(first.Text, "<li>"), first["X-Robots-Tag"], first["Cache-Control"])
        );
        Assert.DoesNotContain("<script", first.Text);
        var second = await visitor.TextAsync(
            WebUtility.HtmlDecode(Regex.Match(first.Text, "href=\"([^\"]*)\" rel=\"next").Groups[1].Value)
        );
        Assert.Equal(
            (5, false, true),
            (Regex.Count(second, "<li>"), second.Contains("Next"), second.Contains("Previous"))
        );
        Assert.Contains("cannot search, so 1 search page", (await site.RunAsync("export", "out")).Error);

        string[] empty =
        [
            "q=",
            "q=%22%22+*:*+(",
            "q=%FF%C0%00",
            "q=%ED%A0%80%EF%BF%BE",
            "q=page&page=10000",
            "q=page&page=9223372036854775807",
            "q=%CC%81%D9%80",
        ];
        string[] refused = ["q=a&lang=xx", "q=a&page=0", "q=a&page=x", "q=" + new string('a', 201)];
        foreach (var query in empty.Concat(refused))
        {
            var reply = await visitor.GetAsync("/_pagelookup/search?" + query);
            Assert.Equal((query, refused.Contains(query) ? 400 : 200), (query, reply.Status));
            Assert.DoesNotContain("pageId", reply.Text);

            // A page number past the end shows the last page.
            var isPastEnd = query.StartsWith("q=page&", StringComparison.Ordinal);
            Assert.Equal(isPastEnd, (await visitor.TextAsync("/en/find?" + query)).Contains("<li>"));
        }

        await visitor.TextAsync(
            "/en/find?q="
                + Uri.EscapeDataString(string.Concat(Enumerable.Range(0x4E00, 200).Select(code => (char)code)))
        );
    }

    [Fact]
    public async Task An_application_adds_it_with_one_call_and_guards_it_with_its_pages()
    {
        await using var site = await TestSite.CreateAsync();
        Add(site, ("a", "beans", "peas"));
        site.Settings["Search:Columns"] = "body";
        Assert.Equal(404, await (await site.EmbedAsync()).StatusAsync("/_pagelookup/search?q=peas"));

        var open = await site.EmbedAsync(builder => builder.AddSearch());
        Assert.Equal(("a", ""), (await IdsAsync(open, "peas"), await IdsAsync(open, "beans")));

        var guarded = await site.EmbedAsync(
            builder => builder.AddSearch().Services.AddAuthentication().AddBearerToken(),
            app => app.MapPageLookup().RequireAuthorization(),
            mapsSite: false
        );
        Assert.Equal(401, await guarded.StatusAsync("/_pagelookup/search?q=peas"));
    }

    private static void Add(TestSite site, params (string Id, string Title, string Body)[] pages)
    {
        foreach (var (index, (id, title, body)) in pages.Index())
        {
            site.Page(id, index + 1, title);
            site.Sql("UPDATE cgiapp_pages SET body = @body WHERE pageId = @id", new { id, body });
        }
    }

    private static async Task<List<Item>> FindAsync(Visitor visitor, string query, string lang = "en")
    {
        var reply = await visitor.UntilAsync($"/_pagelookup/search?lang={lang}&q={Uri.EscapeDataString(query)}", 200);
        return JsonElement.Parse(reply.Text).GetProperty("items").Deserialize<List<Item>>(JsonSerializerOptions.Web);
    }

    private static async Task<string> IdsAsync(Visitor visitor, string query, string lang = "en") =>
        string.Join(' ', (await FindAsync(visitor, query, lang)).Select(item => item.PageId));

    private sealed record Item(string PageId, string Excerpt);
}
