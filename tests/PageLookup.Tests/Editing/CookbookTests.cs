using System.Text.RegularExpressions;

namespace PageLookup.Tests.Editing;

public class CookbookTests
{
    [Theory, OnEachDatabase]
    [Trait(Needs.Trait, Needs.Process)]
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
        await Cook("/en/events", reply => reply.Text.Contains("/en/events/swap"));
        var upsert = recipes.Peek();
        await Cook("/en/prices", reply => reply.Text.Contains("<h1>Prices</h1>"));
        site.Sql(upsert.Replace("'Prices'", "'Fees'"));
        await visitor.UntilAsync("/en/prices", reply => reply.Text.Contains("<h1>Fees</h1>"));
        await Cook("/en/seeds", reply =>
            Regex.IsMatch(reply.Text, "(?s)class=\"cards\".*Sowing calendar.*Borrow seeds")
        );
        await Cook("/en/seeds/borrow", reply =>
            Regex.IsMatch(reply.Text, "(?s)class=\"breadcrumbs\".*About us.*Seeds.*Borrow seeds")
        );
        await Cook("/en/events", reply => reply.Redirect == (301, "/en/whats-on"));
        await Cook("/en/events/swap", reply => reply.Status == 404);
        await Cook("/fr/accueil", reply => reply.Text.Contains("lang=\"fr\"") && reply.Text.Contains("/fr/visit"));
        await Cook("/old/visit", reply => reply.Redirect == (301, "/en/visit"));
        await Cook("/de/besuch", reply => reply.Text.Contains(">Laden</a>") && !reply.Text.Contains(">Shop</a>"));
        await Cook("/de/termine", reply => reply.Status == 404);
        await Cook("/en/whats-on", reply => reply.Status == 404);

        var before = site.Dump();
        await Cook("/en/home", reply => reply.Text.Contains("<title>Oops"));
        var command = Regex.Match((await site.RunAsync("history")).Ok, "pagelookup (.*)").Groups[1].Value;
        _ = (await site.RunAsync([.. command.Split(' '), "--yes"])).Ok;
        Assert.Equal(before, site.Dump());
        Assert.Empty(recipes);
    }
}
