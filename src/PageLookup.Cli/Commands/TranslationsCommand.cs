using System.CommandLine;
using PageLookup.Cli.Output;
using PageLookup.Editing;
using PageLookup.Editing.Common;

namespace PageLookup.Cli.Commands;

internal static class TranslationsCommand
{
    private const int RowsShown = 50;

    public static Command Create(Shell shell)
    {
        var json = SiteCommand.JsonOption();
        var file = new Argument<string>("FILE")
        {
            Description =
                "An XLIFF file that ends in .xlf, or a CSV file with the columns key, lang, source and target.",
        };
        var lang = new Option<string>("--lang")
        {
            HelpName = "LANG",
            Required = true,
            Description = "The language of the translations.",
        };
        var all = new Option<bool>("--all") { Description = "Include the texts that are up to date." };
        var under = new Option<string>("--under")
        {
            HelpName = "PAGEID",
            Description = "Only this page and those below it.",
        };
        var force = new Option<bool>("--force") { Description = "Replace the file even if it has unimported text." };
        var dryRun = new Option<bool>("--dry-run") { Description = "Show what would change, and change nothing." };
        var keys = new Argument<string[]>("KEY")
        {
            Arity = ArgumentArity.OneOrMore,
            Description = "From `translations status`, such as page/7/title.",
        };
        var status = new SiteCommand(
            "status",
            "Show the texts that are missing or outdated, by language.",
            shell,
            json
        );
        status.Edits((parsed, _, editor) => StatusReport.Run(editor, shell, parsed.GetValue(json)));

        var export = new SiteCommand(
            "export",
            "Write the missing and outdated texts of a language as CSV or XLIFF.",
            shell,
            lang,
            under,
            all,
            force
        );
        export
            .With(file)
            .Edits(
                (parsed, _, editor) =>
                {
                    var path = shell.PathOf(parsed.GetRequiredValue(file));
                    using var progress = new Progress(shell, "texts compared");
                    var written = editor.Translations.Write(
                        new TranslationExportOptions
                        {
                            Lang = parsed.GetRequiredValue(lang),
                            Path = path,
                            Under = parsed.GetValue(under),
                            All = parsed.GetValue(all),
                            Force = parsed.GetValue(force),
                            Progress = progress,
                        }
                    );
                    foreach (var warning in written.Warnings)
                    {
                        shell.Error.WriteLine(warning);
                    }

                    shell.Out.WriteLine($"Wrote {Wording.Count(written.Count, "text")} to {path}.");
                }
            );

        var import = new SiteCommand("import", "Apply a translated file, whole or not at all.", shell, dryRun);
        import
            .With(file)
            .Edits(
                (parsed, _, editor) =>
                {
                    var path = shell.PathOf(parsed.GetRequiredValue(file));
                    using var progress = new Progress(shell, "texts applied");
                    var isDryRun = parsed.GetValue(dryRun);
                    Write(shell.Out, editor.Translations.Import(path, isDryRun, progress), isDryRun);
                }
            );

        var confirm = new SiteCommand("confirm", "Mark outdated translations as still right.", shell, lang);
        confirm
            .With(keys)
            .Edits(
                (parsed, _, editor) =>
                {
                    var count = editor.Translations.Confirm(
                        parsed.GetRequiredValue(lang),
                        parsed.GetRequiredValue(keys)
                    );
                    shell.Out.WriteLine($"Confirmed {Wording.Count(count, "text")}.");
                }
            );

        return new Command("translations", "Find what needs translating, and exchange it with translators.")
        {
            status,
            export,
            import,
            confirm,
        };
    }

    private static void Write(TextWriter output, TranslationImport import, bool isDryRun)
    {
        if (import.Written.Count > 0)
        {
            var rows = import
                .Written.Take(RowsShown)
                .Select(text => new[] { text.Lang, text.Key, Wording.Shorten(text.Text, 60) });
            output.WriteTable(["lang", "key", "target"], rows);
        }

        foreach (var warning in import.Warnings)
        {
            output.WriteLine(warning);
        }

        if (import.Copied > 0)
        {
            var blanks = Wording.Count(import.Copied, "blank target");
            output.WriteLine($"The fallback language's text stands in for {blanks}, which still count as missing.");
        }

        var verb = isDryRun ? "Would write" : "Wrote";
        output.WriteLine(
            $"{verb} {Wording.Count(import.Written.Count, "text")}, "
                + $"with {Wording.Count(import.PagesAdded, "new page")}."
        );
    }
}
