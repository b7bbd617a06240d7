using System.CommandLine;

namespace PageLookup.Cli.Commands;

/// <summary><c>new</c> and <c>demo</c>.</summary>
internal static class StarterCommands
{
    public static Command New(Shell shell)
    {
        var folder = new Argument<string>("DIR")
        {
            Description = "The folder for site.db, templates/ and pagelookup.json.",
        };
        var empty = new Option<bool>("--empty") { Description = "Leave out the pages, as before an import." };
        var command = new Command("new", "Write the starter site into a folder.") { folder, empty };
        command.SetAction(parsed =>
        {
            var path = shell.PathOf(parsed.GetRequiredValue(folder));
            StarterSite.Write(path, isEmpty: parsed.GetValue(empty));
            shell.Out.WriteLine($"Wrote the starter site to {path}. Run `pagelookup serve` in that folder.");
        });
        return command;
    }

    public static Command Demo(Shell shell)
    {
        var urls = ServeCommand.UrlsOption();
        var command = new SiteCommand(
            "demo",
            "Write the starter site into ./demo, unless it is there, and serve it.",
            shell,
            urls
        );
        command.SetAction(
            (parsed, cancellation) =>
            {
                var folder = shell.PathOf("demo");
                if (!File.Exists(Path.Combine(folder, StarterSite.DatabaseName)))
                {
                    StarterSite.Write(folder, isEmpty: false);
                }

                return ServeCommand.RunAsync(
                    command.Configure(parsed, shell with { Folder = folder }),
                    parsed.GetValue(urls),
                    cancellation
                );
            }
        );
        return command;
    }
}
