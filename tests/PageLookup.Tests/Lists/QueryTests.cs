namespace PageLookup.Tests.Lists;

public class QueryTests
{
    [Theory, OnEachDatabase(nameof(Databases.Hosts))]
    public async Task A_query_binds_its_values_and_follows_its_table(string database)
    {
        await using var site = await Blog.CreateAsync(database);
        site.Write(
            "templates/queries/here.sql",
            "-- The line ends of an old Mac.\rSELECT @lang AS lang,\r@internalId AS id, @pageId AS path"
        );
        site.Template(
            """
            {{ for one in query.events }}{{ one.title }} {{ one.eventDay }};{{ end }}
            {{ for one in query.events city: 'Kiel' }}{{ one.title }}{{ end }}
            {{ (query.events city: "' OR ''='").size }} {{ for one in query.here -}}
            {{ one.lang }}{{ one.id }}{{ one.path }}{{ end }}
            """
        );
        var visitor = await site.ServeAsync();
        Assert.Equal(
            "Swap &lt;1&gt; 2999-06-01;Fair 2999-05-01;\nFair\n0 de1de/start",
            await visitor.TextAsync("/de/start")
        );

        site.Sql("UPDATE events SET title = 'Market' WHERE title = 'Fair'");
        await visitor.UntilAsync("/de/start", reply => reply.Text.Contains("\nMarket\n"));
    }

    [Theory, OnEachDatabase(nameof(Databases.Engines))]
    public async Task A_bad_query_fails_only_its_page_and_changes_nothing(string database)
    {
        await using var site = await Blog.CreateAsync(database);
        var many = TestSite.Numbers(20_000);
        var queries = new Dictionary<string, (string Sql, string Cause)>
        {
            ["write"] = ("\nDELETE FROM events", "line 2: A query is one SELECT"),
            ["two"] = ("SELECT 1;\n\nCOMMIT; DELETE FROM events", "line 3: A query is one SELECT"),
            ["hidden"] = (
                site.Kind == "postgresql"
                    ? "WITH gone AS (DELETE FROM events RETURNING 1) SELECT * FROM gone"
                    : "WITH one AS (SELECT 1) DELETE FROM events",
                "line 1: "
            ),
            ["wrong"] = ("SELECT title,\n  colour\nFROM events", "line 2: "),
            ["many"] = (many, "line 1: The query gives more than 10000 rows"),
            ["slow"] = (
                $"SELECT sum(a.n * b.n + c.n) FROM ({many}) a, ({many}) b, ({many}) c",
                "line 1: The query took more than 2 seconds"
            ),
        };
        foreach (var (number, (name, query)) in queries.Index())
        {
            site.Page($"en/{name}", 60 + number, template: name);
            site.Write($"templates/{name}.sbnhtml", $"{{{{ query.{name} }}}}");
            site.Write($"templates/queries/{name}.sql", query.Sql);
        }

        // An application's connection may be one that can write.
        var visitor = await site.EmbedAsync(builder => builder.UseDatabase(site.Connect));
        foreach (var (name, query) in queries)
        {
            Assert.Equal(500, await visitor.StatusAsync($"/en/{name}"));
            Assert.Contains($"queries/{name}.sql, {query.Cause}", site.Log.ToString());
        }

        Assert.Equal("Home", await visitor.TextAsync("/en/home"));
        Assert.Equal(3, site.Query<string>("SELECT title FROM events").Count);
        var findings = await site.JsonAsync("check");
        Assert.Equal(
            Enumerable.Repeat("query-broken", queries.Count),
            findings.Select(one => one.GetProperty("id").GetString())
        );
    }
}
