using Microsoft.Extensions.DependencyInjection;
using PageLookup.Editing;

namespace PageLookup.Tests.Syncing;

public class QueryImportTests
{
    private const string Query = """
        SELECT id AS sourceId, concat(lang, '/', slug) AS pageId, lang, 'en/shop' AS parent, place AS position,
          name AS title, price FROM products
        """;

    [Theory, OnEachDatabase(nameof(Databases.Hosts))]
    public async Task The_query_owns_its_cells_and_editors_the_others(string database)
    {
        await using var site = await CreateAsync(database);
        string[] command = ["import", "query", "products.sql"];
        await site.OkAsync(command);
        Assert.Equal(
            ["en/pea", "en/bean", "en/leek"],
            site.Children("en/shop").Where(id => id.StartsWith("en", StringComparison.Ordinal))
        );
        Assert.Contains("nothing to change", await site.OkAsync(command));

        site.Sql("UPDATE cgiapp_pages SET title = 'Mine', body = 'Mine' WHERE pageId = 'en/bean'");
        site.Sql(
            "UPDATE products SET slug = 'beans', price = NULL WHERE slug = 'bean'; DELETE FROM products WHERE id = 3"
        );
        await site.OkAsync(command);

        site.Template("{{ title }} {{ body }} {{ value.price }} {{ href.translate 'de' }}");
        var visitor = await site.ServeAsync();
        Assert.Equal("Bean Mine  de/bohne", await visitor.TextAsync("/en/beans"));
        Assert.Equal("Pea  2 ", await visitor.TextAsync("/en/pea"));
        Assert.Equal((301, "/en/beans"), (await visitor.GetAsync("/en/bean")).Redirect);
        Assert.Equal(404, await visitor.StatusAsync("/en/leek"));

        site.Sql("DELETE FROM products");
        Assert.Contains("add --yes", (await site.RunAsync(command)).Error);
        await site.OkAsync([.. command, "--yes"]);
        Assert.Equal(["en/shop"], site.Query<string>("SELECT pageId FROM cgiapp_pages"));
    }

    [Theory]
    [InlineData("SELECT 1 AS sourceId, 'en' AS lang", "needs a column pageId")]
    [InlineData("SELECT 1 AS sourceId, NULL AS pageId, 'en' AS lang", "Its pageId is NULL")]
    [InlineData("SELECT 1 AS sourceId, 'en/shop' AS pageId, 'en' AS lang", "has the id of another page")]
    [InlineData("SELECT id AS sourceId, 'a' AS pageId, 'en' AS lang FROM products", "has the same pageId")]
    [InlineData("DELETE FROM products", "readonly")]
    public async Task A_bad_query_changes_nothing(string query, string message)
    {
        await using var site = await CreateAsync("sqlite");
        var before = site.LatestEdit();
        site.Write("bad.sql", query);

        Assert.Contains(message, (await site.RunAsync("import", "query", "bad.sql")).Error);
        Assert.Equal(before, site.LatestEdit());
    }

    [Theory, OnEachDatabase]
    public async Task A_watch_follows_the_table_and_waits_out_a_failure(string database)
    {
        await using var site = await CreateAsync(database);
        await using var services = site.ServicesWithoutServer();
        var visitor = await site.ServeAsync();
        using var stop = new CancellationTokenSource();
        var failed = new TaskCompletionSource();
        var watch = Task.Run(() =>
            services
                .GetRequiredService<SiteEditor>()
                .Sync.WatchQueryAsync(
                    "products",
                    Query,
                    (result, error) => _ = error is null || failed.TrySetResult(),
                    null,
                    stop.Token
                )
        );
        await visitor.UntilAsync("/en/pea", "Pea");

        site.Sql("ALTER TABLE products RENAME TO away");
        await failed.Task;
        site.Sql("UPDATE away SET name = 'Peas' WHERE id = 2; ALTER TABLE away RENAME TO products");
        await visitor.UntilAsync("/en/pea", "Peas");

        await stop.CancelAsync();
        await watch;
    }

    private static async Task<TestSite> CreateAsync(string database)
    {
        var site = await TestSite.CreateAsync(database);
        site.Page("en/shop", 1);
        site.Language("de");
        site.Sql(
            """
            CREATE TABLE products (id INTEGER, lang VARCHAR(5), slug VARCHAR(20), name VARCHAR(20), price INTEGER,
              place INTEGER, PRIMARY KEY (id, lang));
            INSERT INTO products VALUES (1, 'en', 'bean', 'Bean', 3, 2), (1, 'de', 'bohne', 'Bohne', 3, 2),
              (2, 'en', 'pea', 'Pea', 2, 1), (3, 'en', 'leek', 'Leek', 1, 3)
            """
        );
        site.Write("products.sql", Query);
        return site;
    }
}
