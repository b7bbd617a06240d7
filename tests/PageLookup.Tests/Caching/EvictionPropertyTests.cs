using Dapper;

namespace PageLookup.Tests.Caching;

/// <summary>Random edits against a warm server, beside the site as it is read afresh.</summary>
public class EvictionPropertyTests
{
    [Theory, OnEachDatabase(nameof(Databases.Engines))]
    public async Task A_warm_server_gives_what_one_with_no_cache_gives(string database)
    {
        await using var site = await RandomEdits.CreateAsync(database);
        var warm = await site.ServeAsync("--base-url", "https://example.org");

        site.Settings["Cache:PageMegabytes"] = "0";
        var cold = await site.ServeAsync("--base-url", "https://example.org");
        var edits = 0;
        foreach (var (step, statement) in RandomEdits.Of(seed: 16, rounds: 3).Index())
        {
            edits += RandomEdits.Edit(site, statement) ? 1 : 0;
            await RandomEdits.CompareAsync(warm, cold, statement);
            using var slow =
                site.Kind != "sqlite" && step % 4 == 0
                    ? EvictionTests.Begin(
                        site,
                        $"INSERT INTO cgiapp_loops VALUES ('en', NULL, 'rows', '', {100 + step}, 'cell', 's')"
                    )
                    : null;
            if (slow is not null)
            {
                site.Sql($"UPDATE cgiapp_pages SET title = 'quick{step}' WHERE lang = 'en' AND internalId = 404");
                await RandomEdits.CompareAsync(warm, cold, "the edit that overtakes a transaction");
                slow.Execute(step % 3 == 0 ? "ROLLBACK;" : "COMMIT;");
                await RandomEdits.CompareAsync(warm, cold, "the end of that transaction");
            }
        }

        Assert.InRange(edits, 2 * RandomEdits.Statements.Length, 3 * RandomEdits.Statements.Length);
    }
}
