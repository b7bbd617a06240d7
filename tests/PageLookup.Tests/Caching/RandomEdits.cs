using System.Data.Common;
using System.Text.RegularExpressions;
using Microsoft.Extensions.DependencyInjection;
using PageLookup.Data.Changes;

namespace PageLookup.Tests.Caching;

/// <summary>A site that reads every kind of thing, and random edits to it.</summary>
internal static class RandomEdits
{
    private const string ExpectedRefusals =
        "UNIQUE constraint failed|duplicate key value|Duplicate entry|Another page has this pageId"
        + "|cannot be moved under itself|The parent is not a page";

    // Each page has a template that reads one kind of thing, so that no other can hide what it fails to record.
    private static readonly string[] Templates =
    [
        "{{ title }} {{ body }} {{ page.modified }}",
        "{{ for a in menu.structure 'title' }}{{ a.title }}{{ a.url }}"
            + "{{ for b in a.structure 'changefreq' }}{{ b.url }}{{ b.changefreq }}{{ end }}{{ end }}",
        "{{ for a in menu.breadcrumbs 'description' }}{{ a.url }}{{ a.description }}{{ end }}{{ page.parent.title }}",
        "{{ value.word }}{{ for row in loop.rows }}{{ row.cell }}{{ end }}",
        "{{ list = pages.list under: '/' deep: true order: 'title' tag: page.tag per_page: 3 }}{{ list.total }}"
            + "{{ for p in list.items }}{{ p.url }}{{ end }}",
        "{{ for p in (pages.list under: 1 order: 'publishAt desc' limit: 4).items }}{{ p.description }}{{ p.body }}"
            + "{{ p.modified }}{{ for t in p.tags }}{{ t.url }}{{ end }}{{ end }}",
        "{{ for t in pages.tags under: '/' deep: true }}{{ t.name }}{{ t.count }}{{ end }}",
        "{{ page.head }}{{ href.refer 2 }}{{ (pages.find template: '0').url }}"
            + "{{ (pages.find 'en/p3').title }}{{ '[a](page:en/p4)' | markdown }}",
        "{{ for a in menu.branch 'title' limit: 3 }}{{ a.depth }}{{ a.title }}{{ end }}{{ label.word }}"
            + "{{ (menu.neighbours 'description').next.description }}{{ page.next.title }}"
            + "{{ page.previous.url }}{{ for c in page.children }}{{ c.title }}{{ end }}",
        "{{ for a in menu.named 'm' }}{{ a.title }}{{ a.url }}{{ a.ancestor }}"
            + "{{ for b in a.children }}{{ b.title }}{{ b.url }}{{ end }}{{ end }}{{ 'f1.txt' | asset }}",
    ];

    public static readonly string[] Statements =
    [
        "UPDATE cgiapp_pages SET title = '@w' WHERE internalId = @n AND lang = '@l'",
        "UPDATE cgiapp_pages SET description = '@w' WHERE internalId = @n",
        "UPDATE cgiapp_pages SET body = '@w' WHERE internalId = @n AND lang = '@l'",
        "UPDATE cgiapp_pages SET isDraft = NOT isDraft WHERE internalId = @n AND lang = 'de'",
        "UPDATE cgiapp_pages SET inMenu = NOT inMenu WHERE internalId = @n",
        "UPDATE cgiapp_pages SET publishAt = '202@m-01-01' WHERE internalId = @n AND lang = 'de'",
        "UPDATE cgiapp_pages SET pageId = '@l/q@m' WHERE internalId = @n AND lang = '@l'",
        "DELETE FROM cgiapp_pages WHERE internalId = @n AND lang = 'de'",
        "INSERT INTO cgiapp_pages (pageId, lang, internalId, title) VALUES ('@l/q@m', '@l', @n, '@w')",
        "INSERT INTO cgiapp_site (pageId, lang, parent, title, template) "
            + "VALUES ('en/q@m', 'en', 'en/p@n', '@w', '0.sbnhtml')",
        "UPDATE cgiapp_site SET parent = 'en/p@m' WHERE internalId = @n",
        "UPDATE cgiapp_site SET position = @m WHERE internalId = @n",
        "UPDATE cgiapp_structure SET priority = nullif(0.@m, 0.3) WHERE internalId = @n",
        "UPDATE cgiapp_structure SET changefreq = '@w', lastmod = '203@m-01-01' WHERE internalId = @n",
        "UPDATE cgiapp_structure SET template = '@m.sbnhtml' WHERE internalId = 1",
        "DELETE FROM cgiapp_structure WHERE internalId = 10",
        "INSERT INTO cgiapp_structure (internalId, template, lineage) VALUES (10, '0.sbnhtml', '1')",
        "INSERT INTO cgiapp_values VALUES ('@l', 4, 'word', '@w')",
        "UPDATE cgiapp_values SET value = '@w' WHERE lang = '@l'",
        "DELETE FROM cgiapp_values WHERE internalId = 4",
        "INSERT INTO cgiapp_loops VALUES ('@l', nullif(4, @m), 'rows', '', @n, 'cell', '@w')",
        "DELETE FROM cgiapp_loops WHERE lang = '@l'",
        "INSERT INTO cgiapp_tags VALUES (@n, nullif('@l', 'de'), 'red')",
        "UPDATE cgiapp_tags SET tag = 'blue' WHERE internalId <= @n",
        "DELETE FROM cgiapp_tags WHERE internalId = @n",
        "INSERT INTO cgiapp_redirects (pageId, url) VALUES ('@l/q@m', '/en/p@n')",
        "INSERT INTO cgiapp_redirects (pageId, url) VALUES ('de/*', '/en/*'), ('?p=1', '/en/p@n')",
        "UPDATE cgiapp_redirects SET status = 302",
        "DELETE FROM cgiapp_redirects WHERE pageId LIKE '@l%'",
        "INSERT INTO cgiapp_menus VALUES ('m', nullif('@l', 'en'), @n, 'page:en/p@m', NULL, 'sub')",
        "INSERT INTO cgiapp_menus VALUES ('sub', '@l', @n, '/@l/q@m', NULL, NULL)",
        "UPDATE cgiapp_menus SET title = '@w' WHERE position <> 1",
        "DELETE FROM cgiapp_menus WHERE position = (SELECT max(position) FROM (SELECT * FROM cgiapp_menus) m)",
        "INSERT INTO cgiapp_files (path, content) VALUES ('f@n.txt', '@w')",
        "UPDATE cgiapp_files SET content = '@w'",
        "UPDATE cgiapp_files SET path = concat('de/', path)",
        "DELETE FROM cgiapp_files WHERE path <> 'f1.txt'",
        "UPDATE cgiapp_lang SET fallbackLang = nullif('en', '@l') WHERE lang = 'de'",
    ];

    public static readonly string[] Paths =
    [
        "/",
        "/?p=1",
        "/de",
        "/sitemap.xml",
        "/en/p1.md",
        "/de/q1.md",
        "/de/f1.txt",
        "/de/f2.txt",
        .. Enumerable.Range(1, 9).Select(n => $"/f{n}.txt"),
        "/en/p5/page/2",
        "/en/p5/page/4",
        "/en/p5/tag/red",
        "/de/p5/tag/blue",
        .. Enumerable.Range(1, 10).SelectMany(n => new[] { $"/en/p{n}", $"/de/p{n}", $"/en/q{n}", $"/de/q{n}" }),
    ];

    /// <summary>Every kind of statement, several times over, in a random order and with random values.</summary>
    public static IEnumerable<string> Of(int seed, int rounds)
    {
        var random = new Random(seed);
        var statements = Enumerable.Range(0, rounds).SelectMany(_ => Statements.OrderBy(_ => random.Next())).ToList();
        return statements.Select(statement =>
            statement
                .Replace("@n", $"{random.Next(1, 10)}")
                .Replace("@m", $"{random.Next(1, 10)}")
                .Replace("@l", random.Next(2) == 0 ? "en" : "de")
                .Replace("@w", $"w{random.Next(1000)}")
        );
    }

    /// <returns>Whether the statement changed a row.</returns>
    public static bool Edit(TestSite site, string statement)
    {
        var before = site.LatestEdit();
        try
        {
            site.Sql(statement);
        }
        catch (DbException error) when (Regex.IsMatch(error.Message, ExpectedRefusals))
        {
            // This is one more kind of rollback.
        }

        return site.LatestEdit() != before;
    }

    public static async Task CompareAsync(Visitor warm, Visitor cold, string cause)
    {
        static async Task<string[]> ReadAsync(Visitor visitor) =>
            await Task.WhenAll(
                Paths.Select(async path =>
                    await visitor.GetAsync(path) is var reply ? $"{path} {reply.Redirect} {reply.Text}" : ""
                )
            );

        // The shared menus and lists of the second server must not go by the history either.
        cold.Services.GetRequiredService<ChangeLog>().Add(ChangeSet.Everything);
        var expected = await ReadAsync(cold);
        Assert.DoesNotContain(expected, reply => reply.Contains("(500,"));
        var wrong = expected.Except(await ReadAsync(warm)).ToList();
        for (var attempt = 0; wrong.Count > 0; attempt++)
        {
            Assert.True(attempt < 200, $"After {cause}, the warm server does not give {wrong[0]}");
            await Task.Delay(25);
            wrong = [.. expected.Except(await ReadAsync(warm))];
        }
    }

    public static async Task<TestSite> CreateAsync(string database, string server = null)
    {
        var site = await TestSite.CreateAsync(database, server);
        for (var id = 1; id <= 10; id++)
        {
            var template = $"{(id - 1) % Templates.Length}.sbnhtml";
            site.Write("templates/" + template, Templates[(id - 1) % Templates.Length]);
            site.Page(
                $"en/p{id}",
                id,
                lineage: id is 1 or 2 or 4 ? ""
                    : id < 9 ? "1"
                    : "1,3",
                template: template
            );
            if (id % 2 == 1)
            {
                site.Page($"de/p{id}", id);
            }
        }

        site.Sql("INSERT INTO cgiapp_menus (menu, position, link) VALUES ('m', 1, 'page:en/p3'), ('m', 2, '/en/p5')");
        site.Sql("INSERT INTO cgiapp_files (path, content) VALUES ('f1.txt', 'one'), ('f2.txt', 'two')");
        site.Write("templates/0.md.sbnhtml", "{{ title }} {{ body | markdown }}");
        site.Page("en/missing", 404, priority: null, template: "0.sbnhtml");
        site.Sql("UPDATE cgiapp_lang SET fallbackLang = 'en' WHERE lang = 'de'");
        site.Sql("INSERT INTO cgiapp_values VALUES ('en', NULL, 'word', 'first')");
        EvictionTests.AgeTemplates(site);
        return site;
    }
}
