using System.Text.RegularExpressions;
using PageLookup.Editing.Content;

namespace PageLookup.Tests.Syncing;

public class MergePropertyTests
{
    private static readonly string[] Pieces =
    [
        "",
        " ",
        "\n",
        "\r\n",
        "\r",
        "\t",
        "---",
        "no",
        "0123",
        "null",
        "~",
        "a",
        "A",
        "é",
        "e\u0301",
        "🌱",
        ": ",
        " #",
        "'",
        "\"",
        "\\",
        "%",
        "\u0085",
        "\u2028",
        "\uFEFF",
        "\u0007",
        "- ",
        "|",
        "con",
        ".",
        "..",
        "/",
        "<<",
        "*",
        "1.0",
        ".md",
    ];

    // Each edit leaves a word of its own, by which it is known to have arrived.
    private static readonly string[] Edits =
    [
        "UPDATE cgiapp_pages SET title = '@w' WHERE internalId = @n AND lang = 'en'",
        "UPDATE cgiapp_pages SET body = replace(body, 'line @m', '@w') WHERE internalId = @n AND lang = 'en'",
        "UPDATE cgiapp_site SET pageId = 'en/@w' WHERE internalId = @n AND lang = 'en'",
        "INSERT INTO cgiapp_site (pageId, lang, title) VALUES ('en/@w', 'en', 'New')",
        "INSERT INTO cgiapp_site (pageId, lang, parent, position) VALUES ('en/@w', 'en', 'en/p@n', 1)",
        "INSERT INTO cgiapp_site (pageId, lang, translates) VALUES ('de/@w', 'de', 'en/p@n')",
        "UPDATE cgiapp_site SET parent = 'en/p@m', template = '@w' WHERE internalId = @n",
        "INSERT INTO cgiapp_values SELECT lang, internalId, '@w', 'x' FROM cgiapp_pages WHERE internalId = @n",
        "INSERT INTO cgiapp_tags SELECT internalId, NULL, '@w' FROM cgiapp_structure WHERE internalId = @n",
        "INSERT INTO cgiapp_menus VALUES ('@w', NULL, 1, '/', 'x', NULL)",
        "INSERT INTO cgiapp_files (path, content) VALUES ('@w.txt', 'x')",
        "DELETE FROM cgiapp_site WHERE internalId = @n AND internalId > 6",
    ];

    [Theory, OnEachDatabase(nameof(Databases.Engines))]
    public async Task Any_cells_come_back_exactly_and_rebuild_an_equal_site(string database)
    {
        await using var site = await TestSite.CreateAsync(database);
        await using var rebuilt = await TestSite.CreateAsync(database);
        foreach (var one in new[] { site, rebuilt })
        {
            one.Sql(
                "ALTER TABLE cgiapp_pages ADD COLUMN tags TEXT; ALTER TABLE cgiapp_pages ADD COLUMN price DECIMAL(6,2)"
            );
            await one.OkAsync("init");
        }

        Fill(site, new Random(28));
        var latest = site.LatestEdit();

        await site.OkAsync("pull", "c");
        var names = Directory
            .GetFileSystemEntries(site.PathOf("c"), "*", SearchOption.AllDirectories)
            .Select(name => Path.GetRelativePath(site.Folder, name))
            .ToList();
        Assert.Equal(names.Count, names.Select(name => name.Normalize().ToUpperInvariant()).Distinct().Count());
        Assert.DoesNotContain(names, name => Regex.IsMatch(name, """[<>:"\\|?*\p{Cc}]|[. ]$|/con(\.|$)"""));

        Assert.Contains("nothing to change", await site.OkAsync("push", "c", "--yes"));
        Directory.Delete(site.PathOf("c/.pagelookup"), recursive: true);
        var fresh = await site.OkAsync("push", "c");
        Assert.True(fresh.Contains("nothing to change"), fresh);
        await site.OkAsync("push", "c", "--yes");
        Assert.Equal(latest, site.LatestEdit());

        await rebuilt.OkAsync("push", site.PathOf("c"), "--yes");
        Assert.Equal(site.Content(), rebuilt.Content());
        Assert.Equal(
            site.Dump().Where(row => !row.StartsWith("structure", StringComparison.Ordinal)),
            rebuilt.Dump().Where(row => !row.StartsWith("structure", StringComparison.Ordinal))
        );
    }

    [Theory, OnEachDatabase(nameof(Databases.Engines))]
    public async Task Random_edits_on_both_sides_end_with_both_or_with_a_conflict_and_no_change(string database)
    {
        await using var site = await TestSite.CreateAsync(database);
        await using var staging = await TestSite.CreateAsync("sqlite empty");
        site.Language("de");
        for (var id = 1; id <= 9; id++)
        {
            site.Page($"en/p{id}", id, lineage: id < 4 ? "" : $"{1 + (id % 3)}");
        }

        site.Sql(
            "UPDATE cgiapp_pages SET body = @body",
            new { body = string.Join('\n', Enumerable.Range(1, 9).Select(n => $"line {n}")) }
        );
        await site.OkAsync("copy", "--to", staging.Url);
        var random = new Random(28);
        var (merges, conflicts) = (0, 0);
        for (var round = 0; round < 25; round++)
        {
            var words = Edit(site, random, $"s{round}").Concat(Edit(staging, random, $"c{round}")).ToList();
            var before = site.Content();
            var push = await site.RunAsync("push", staging.Url, "--yes");
            if (push.Code == 0)
            {
                merges++;
                Assert.All(words, word => Assert.Contains(word, string.Concat(site.Content())));
            }
            else
            {
                conflicts++;
                Assert.Contains("conflict", push.Error);
                Assert.Equal(before, site.Content());
                await site.OkAsync("push", staging.Url, "--yes", "--prefer", conflicts % 2 == 0 ? "source" : "site");
            }

            Assert.Contains("nothing to change", await site.OkAsync("push", staging.Url, "--yes"));
            if (round % 2 == 0)
            {
                await site.OkAsync("pull", staging.Url);
                const string Tree =
                    "SELECT concat(t.pageId, ' ', coalesce(parent, ''), ' ', position, coalesce(body, '')) "
                    + "FROM cgiapp_tree t JOIN cgiapp_pages p ON p.pageId = t.pageId";
                Assert.Equal(site.Query<string>(Tree).Order(), staging.Query<string>(Tree).Order());
            }
        }

        Assert.InRange(merges, 10, 24);
        Assert.DoesNotMatch("rank-duplicate|lineage-orphan|page-no-", (await site.RunAsync("check")).Out);
    }

    [Fact]
    public void Lines_that_only_one_side_changed_are_merged()
    {
        var random = new Random(28);
        for (var round = 0; round < 2000; round++)
        {
            // Every second line stays, so no two changes touch.
            var lines = Enumerable
                .Range(0, 8)
                .Select(n =>
                    (
                        Side: n % 2 == 0 ? -1 : random.Next(3),
                        Old: $"line {n}",
                        New: Enumerable.Repeat($"new {n}", random.Next(3))
                    )
                )
                .ToList();
            string TextOf(params int[] sides) =>
                string.Join('\n', lines.SelectMany(line => sides.Contains(line.Side) ? line.New : [line.Old]));

            var (text, conflicts) = LineMerge.Run(TextOf(), TextOf(0, 2), TextOf(1, 2), sourceWins: true);

            Assert.Empty(conflicts);
            Assert.Equal(TextOf(0, 1, 2), text);
        }

        Assert.Single(LineMerge.Run("a\nb\nc\nd", "a\nX\nd", "a\nb\nY\nd", sourceWins: true).Conflicts);
    }

    [Fact]
    public void Aligned_ranks_rise_and_keep_an_order_that_did()
    {
        var random = new Random(28);
        for (var round = 0; round < 2000; round++)
        {
            var present = Enumerable
                .Range(0, random.Next(9))
                .Select(_ => random.Next(4) == 0 ? (long?)null : random.Next(-5, 20))
                .ToList();
            var ranks = Placement.Align(present);

            Assert.Equal(ranks.Distinct().Order(), ranks);
            Assert.Equal(ranks, Placement.Align([.. ranks.Cast<long?>()]));
        }
    }

    /// <returns>The words that the side has at the end.</returns>
    private static List<string> Edit(TestSite side, Random random, string name)
    {
        List<string> words = [];
        for (var step = 0; step < 4; step++)
        {
            words.Add($"{name}x{step}");
            try
            {
                side.Sql(
                    Edits[random.Next(Edits.Length)]
                        .Replace("@w", words[^1])
                        .Replace("@n", $"{random.Next(4, 10)}")
                        .Replace("@m", $"{random.Next(1, 4)}")
                );
            }
            catch (System.Data.Common.DbException error)
                when (Regex.IsMatch(error.Message, "not a page|does not exist|children|already|in this language"))
            {
                // An earlier edit has renamed or translated that page.
            }
        }

        return words.FindAll(string.Concat(side.Content()).Contains);
    }

    private static void Fill(TestSite site, Random random)
    {
        string Text(int most = 6) =>
            string.Concat(Enumerable.Range(0, random.Next(most)).Select(_ => Pieces[random.Next(Pieces.Length)]));
        string Cell() => random.Next(6) == 0 ? null : Text();

        HashSet<string> ids =
        [
            "",
            "Docs/a",
            "docs/A",
            "docs/a",
            "docs/",
            "docs/index",
            "docs.md/a",
            "docs",
            "../up",
            new string('é', 300),
        ];
        while (ids.Count < 60)
        {
            ids.Add(Text().TrimEnd(' '));
        }

        foreach (var (index, pageId) in ids.DistinctBy(id => id.TrimStart('/', '\\', '\t', '\r', '\n')).Index())
        {
            var (id, lang) = (1 + (index / 2), index % 2 == 0 ? "en" : "de");
            site.Page(
                pageId,
                id,
                lang: lang,
                lineage: id < 6 ? "" : $"{1 + (id % 5)}",
                priority: id % 3 == 0 ? null : 0.5
            );
            site.Sql(
                """
                UPDATE cgiapp_pages SET title = @a, description = @b, body = @c, tags = @d, price = 1.5,
                  publishAt = '2027-03-01 09:00:00', inMenu = (internalId < 9) WHERE internalId = @id AND lang = @lang;
                INSERT INTO cgiapp_values VALUES (@lang, @id, @name, @b), (@lang, NULL, concat(@name, @id), @c);
                INSERT INTO cgiapp_loops VALUES (@lang, @id, @name, '1, 2', -3, @name, @a);
                INSERT INTO cgiapp_tags VALUES (@id, nullif(@lang, 'en'), @name)
                """,
                new
                {
                    id,
                    lang,
                    a = Cell(),
                    b = Cell(),
                    c = Cell(),
                    d = Cell(),
                    name = Text(3) + ".",
                }
            );
            if (pageId.Length < 50)
            {
                site.Sql(
                    "INSERT INTO cgiapp_files (path, content) VALUES (@pageId, 'x')",
                    new { pageId = pageId + "f" }
                );
            }
        }

        site.Sql(
            """
            INSERT INTO cgiapp_structure (internalId, lineage, "rank") VALUES (900, '', 900), (901, '7,7', 1);
            INSERT INTO cgiapp_values VALUES ('en', 900, 'left', 'over');
            INSERT INTO cgiapp_menus VALUES ('m', NULL, 1, 'page:a', 'no', NULL);
            INSERT INTO cgiapp_redirects VALUES ('old', 'en', 2, NULL, 302)
            """
        );
    }
}
