using System.Text.RegularExpressions;

namespace PageLookup.Tests.Editing;

public class CookbookTests
{
    [Theory, OnEachDatabase]
    public async Task Each_recipe_does_what_it_says(string database)
    {
        await using var site = await TestSite.CreateAsync(database + " starter");
        var recipes = new Queue<string>(
            Regex
                .Matches(
                    File.ReadAllText(Path.Combine(Setup.Repository, "docs/cookbook.md")),
                    "```sql\n(.*?)```",
                    RegexOptions.Singleline
                )
                .Select(block => block.Groups[1].Value)
        );
        var visitor = await site.ServeAsync();
        async Task Cook(string path, Func<Reply, bool> isDone)
        {
            // The system's own shell is often years older than the driver's SQLite.
            if (database == "sqlite")
            {
                _ = (
                    await Processes.RunAsync(
                        site.Folder,
                        Setup.Program("sqlite3"),
                        "-cmd",
                        ".timeout 10000",
                        site.Url,
                        recipes.Dequeue()
                    )
                ).Ok;
            }
            else
            {
                site.Sql(recipes.Dequeue());
            }

            await visitor.UntilAsync(path, isDone);
        }

        await Cook("/en/home", reply => reply.Text.Contains("/en/events"));
        await Cook("/de/termine", reply => reply.Text.Contains("<h1>Termine</h1>"));
        await Cook("/en/seeds/borrow", reply =>
            Regex.IsMatch(reply.Text, "(?s)class=\"breadcrumbs\".*About us.*Seeds.*Borrow seeds")
        );
        await Cook("/en/events", reply => reply.Redirect == (301, "/en/whats-on"));
        await Cook("/shop", reply => reply.Redirect == (301, "https://example.org/shop"));
        await Cook("/de/termine", reply => reply.Status == 404);
        await Cook("/en/whats-on", reply => reply.Status == 404);
        var (before, id) = (site.Dump(), await HistoryTests.LatestAsync(site));
        await Cook("/en/home", reply => reply.Text.Contains("<title>Oops"));
        _ = (await site.RunAsync("undo", "--to", id, "--yes")).Ok;
        Assert.Equal(before, site.Dump());
        Assert.Empty(recipes);
    }
}
