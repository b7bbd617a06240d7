using System.Text.Json;
using System.Text.RegularExpressions;
using PageLookup.Pages;
using PageLookup.Rendering;

namespace PageLookup.Tests.Rendering;

public class LabelTests
{
    private static readonly string Templates = Path.Combine(Setup.Repository, "templates");

    [Fact]
    public void Every_language_of_the_starter_has_every_label_and_its_plurals()
    {
        static Dictionary<string, string> Read(string file) =>
            JsonSerializer.Deserialize<Dictionary<string, string>>(File.ReadAllText(file));

        var files = Directory.GetFiles(Path.Combine(Templates, "labels"), "*.json");
        var names = Read(Path.Combine(Templates, "labels/en.json")).Keys.ToHashSet();
        var texts = string.Concat(
            Directory.GetFiles(Templates, "*.sbnhtml", SearchOption.AllDirectories).Select(File.ReadAllText)
        );
        Assert.Subset(names, Regex.Matches(texts, @"\blabel\.(\w+)").Select(use => use.Groups[1].Value).ToHashSet());
        Assert.DoesNotMatch("en/(search|news|feed)", texts);
        Assert.InRange(files.Length, 30, 100);
        foreach (var file in files)
        {
            var (labels, language) = (Read(file), new Language(Path.GetFileNameWithoutExtension(file)));
            string Found(long count) => Messages.Format(labels["found"], new() { ["count"] = count }, language);

            Assert.Equal(names, labels.Keys.ToHashSet());
            Assert.Contains("beans", Messages.Format(labels["corrected"], new() { ["words"] = "beans" }, language));
            Assert.Equal(
                6,
                new long[] { 0, 1, 2, 5, 21, 100 }
                    .Select(Found)
                    .Distinct()
                    .Count()
            );
        }
    }

    [Theory, OnEachDatabase]
    public async Task A_value_comes_before_the_file_and_both_before_the_fallback_and_English(string database)
    {
        await using var site = await TestSite.CreateAsync(database);
        site.Page("pt/a", 1, lang: "pt-BR");
        site.Language("es");
        site.Template(
            "{{ label.a }} {{ label.b }} {{ label.c }} {{ label.d }} {{ label.e }} {{ label.f }}|{{ label.none }}"
        );
        site.Write("templates/labels/pt-BR.json", """{ "a": "no", "b": "<file>", "c": "" }""");
        site.Write("templates/labels/pt.json", """{ "b": "no", "c": "wider", }""");
        site.Write("templates/labels/es.json", """{ "c": "no", "d": "no", "e": "es-file" }""");
        site.Write("templates/labels/en.json", """{ "a": "no", "b": "no", "e": "no", "f": "English" }""");
        site.Sql(
            """
            UPDATE cgiapp_lang SET fallbackLang = 'es' WHERE lang = 'pt-BR';
            INSERT INTO cgiapp_values VALUES ('pt-BR', NULL, 'a', 'value'), ('pt-BR', 1, 'b', 'no'),
              ('es', NULL, 'b', 'no'), ('es', NULL, 'd', 'es-value')
            """
        );
        site.Settings["DefaultLang"] = "es";
        var visitor = await site.ServeAsync();
        Assert.Equal("value &lt;file&gt; wider es-value es-file English|", await visitor.TextAsync("/pt/a"));
        Assert.Contains("pt-BR lacks 3 labels (d, e, f).", (await site.RunAsync("translations", "status")).Ok);
        Assert.Contains(await site.JsonAsync("translations", "status"), text =>
            text.GetProperty("key").GetString() == "label/f"
        );

        site.Write("templates/labels/pt-BR.json", """{ "f": "new" }""");
        await visitor.UntilAsync("/pt/a", reply => reply.Text.EndsWith("new|", StringComparison.Ordinal));
        site.Write("templates/labels/pt-BR.json", "{\n\"f\": }");
        Assert.Contains("labels/pt-BR.json", (await site.RunAsync("check")).Out);
    }

    [Theory]
    [InlineData("about.html", "Seite nicht gefunden")]
    [InlineData("404.html", "Verlaufen")]
    public async Task An_imported_site_has_its_own_not_found_page_or_one_in_its_language(string url, string title)
    {
        await using var site = await TestSite.CreateAsync("sqlite empty");
        Directory.Delete(site.PathOf("templates"), recursive: true);
        site.Write("old/_config.yml", "lang: de");
        site.Write("old/pages/other.md", $"---\ntitle: Verlaufen\npermalink: /{url}\n---\nText");
        _ = (await site.RunAsync("new", ".", "--empty")).Ok;
        site.Settings["DefaultLang"] = "de";
        _ = (await site.RunAsync("import", "markdown", "old")).Ok;
        var miss = await (await site.ServeAsync()).GetAsync("/nirgends");
        Assert.Equal(404, miss.Status);
        Assert.Contains($"<h1>{title}</h1>", miss.Text);
    }

    [Fact]
    public async Task A_column_keeps_the_name()
    {
        await using var site = await TestSite.CreateAsync("sqlite classic");
        site.Page("en/a", 1);
        site.Sql("ALTER TABLE cgiapp_pages ADD label text; UPDATE cgiapp_pages SET label = 'own'");
        site.Template("{{ label }} {{ label.size }}");
        Assert.Equal("own 3", await (await site.ServeAsync()).TextAsync("/en/a"));
    }

    [Fact]
    public async Task A_new_site_with_ids_of_its_own_speaks_its_language_and_finds_its_search_and_feed()
    {
        await using var site = await TestSite.CreateAsync("sqlite empty");
        File.Delete(site.PathOf("templates/page.sbnhtml"));
        _ = (await site.RunAsync("new", ".", "--empty")).Ok;
        site.Settings["DefaultLang"] = "de";
        site.Sql(
            """
            UPDATE cgiapp_lang SET lang = 'de';
            INSERT INTO cgiapp_site (pageId, lang, template, title)
            VALUES ('start', 'de', 'list.sbnhtml', 'Willkommen');
            INSERT INTO cgiapp_site (pageId, lang, template, title, publishAt, body)
            VALUES ('brot', 'de', 'page.sbnhtml', 'Brot', '2020-01-01', '> [!TIP]' || char(10) || '> Warten');
            """
        );
        var visitor = await site.ServeAsync();
        var page = await visitor.TextAsync("/brot");
        Assert.Matches("(?s)Zum Inhalt springen.*>Start<.*>Tipp<.*Veröffentlicht am", page);
        Assert.DoesNotMatch("<img|class=\"languages|<form", page);

        site.Sql(
            """
            INSERT INTO cgiapp_site (pageId, lang, template, title) VALUES
              ('finden', 'de', 'search.sbnhtml', 'Finden'), ('neu.atom', 'de', 'feed.atom', 'Neu')
            """
        );
        await visitor.UntilAsync("/brot", reply =>
            reply.Text.Contains("action=\"/finden\"") && reply.Text.Contains("href=\"/neu.atom\"")
        );
        Assert.Contains("<title>Brot</title>", await visitor.TextAsync("/neu.atom"));
        await visitor.UntilAsync("/finden?q=Brot", reply => reply.Text.Contains("Eine Seite gefunden."));
    }
}
