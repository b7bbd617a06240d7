using System.CommandLine;

namespace PageLookup.Cli.Commands;

internal static class UploadCommand
{
    public static Command Create(Shell shell)
    {
        var file = new Argument<string>("FILE") { Description = "The file on this machine." };
        var path = new Argument<string?>("PATH")
        {
            Description = "Its path in the site, or a folder with a slash at the end.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        return new SiteCommand("upload", "Store a file in the database, and print its URL.", shell)
            .With(file)
            .With(path)
            .Edits(
                (parsed, _, editor) =>
                    shell.Out.WriteLine(
                        editor.Upload(shell.PathOf(parsed.GetRequiredValue(file)), parsed.GetValue(path))
                    )
            );
    }
}
