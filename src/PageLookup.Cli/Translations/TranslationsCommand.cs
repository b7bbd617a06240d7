using System.CommandLine;
using PageLookup.Cli.Data;
using PageLookup.Cli.Output;

namespace PageLookup.Cli.Translations;

internal static class TranslationsCommand
{
    private const int RowsShown = 50;

    public static Command Create(Shell shell)
    {
        var json = SiteCommand.JsonOption();
        var file = new Argument<string>("FILE")
        {
            Description = "A CSV file with the columns key, lang, source and target.",
        };
        var lang = new Option<string>("--lang")
        {
            HelpName = "LANG",
            Required = true,
            Description = "The language of the translations.",
        };
        var all = new Option<bool>("--all") { Description = "Include the texts that are up to date." };
        var force = new Option<bool>("--force") { Description = "Replace the file even if it has unimported text." };
        var dryRun = new Option<bool>("--dry-run") { Description = "Show what would change, and change nothing." };
        var keys = new Argument<string[]>("KEY")
        {
            Arity = ArgumentArity.OneOrMore,
            Description = "From `translations status`, such as page/7/title.",
        };
        return new Command("translations", "Find what needs translating, and exchange it with a spreadsheet.")
        {
            new SiteCommand("status", "Show the texts that are missing or outdated, by language.", shell, json).Runs(
                (parsed, site, _) => StatusReport.RunAsync(site, parsed.GetValue(json))
            ),
            new SiteCommand(
                "export",
                "Write the missing and outdated texts of a language as CSV.",
                shell,
                lang,
                all,
                force
            )
                .With(file)
                .Runs(
                    (parsed, site) =>
                        Export(
                            site,
                            parsed.GetRequiredValue(lang),
                            parsed.GetValue(all),
                            parsed.GetValue(force),
                            shell.PathOf(parsed.GetRequiredValue(file))
                        )
                ),
            new SiteCommand("import", "Apply a translated file, whole or not at all.", shell, dryRun)
                .With(file)
                .Runs((parsed, site) => Apply(site, parsed.GetRequiredValue(file), parsed.GetValue(dryRun))),
            new SiteCommand("confirm", "Mark outdated translations as still right.", shell, lang)
                .With(keys)
                .Runs((parsed, site) => Confirm(site, parsed.GetRequiredValue(lang), parsed.GetRequiredValue(keys))),
        };
    }

    private static void Export(SiteConfiguration site, string wanted, bool all, bool force, string path)
    {
        using var editor = site.OpenSite(Access.Read);
        using var progress = new Progress(site.Shell, "texts compared");
        var texts = new SiteTexts(editor);
        var comparison = new Comparison(texts, site.Options.DefaultLang);
        var lang = comparison.RequireTarget(wanted);
        if (path == site.Database.File)
        {
            throw new ToolException($"{path} is the database. Name another file.");
        }

        if (!force)
        {
            UnsavedWork.ThrowIfAny(path, texts, comparison);
        }

        var count = SheetWriter.Write(
            path,
            progress.Counted(comparison.Of(lang)).Where(text => all || text.State != TextState.Current)
        );
        site.Shell.Out.WriteLine($"Wrote {Printing.Count(count, "text")} to {path}.");
    }

    private static void Confirm(SiteConfiguration site, string wanted, string[] keys)
    {
        using var editor = site.OpenSite(Access.Write);
        var history = new HistoryStore(editor);
        editor.BeginEditing();
        var comparison = new Comparison(new SiteTexts(editor), site.Options.DefaultLang);
        var lang = comparison.RequireTarget(wanted);
        var names = keys.Select(key => key.Split('#')[0]).Distinct().ToList();
        foreach (var name in names)
        {
            var key = TextKey.Parse(name);
            var texts = key is null ? [] : comparison.Of(lang, new TextRange(key.InternalId, key.InternalId));
            if (key is null || !texts.Any(text => text.Key == key && text.State == TextState.Outdated))
            {
                throw new ToolException(
                    $"{Printing.OneLine(name)} is not an outdated text in '{lang}', so nothing was confirmed."
                );
            }

            history.MarkConfirmed(lang, key.InternalId, key.ToString());
        }

        editor.Commit();
        site.Shell.Out.WriteLine($"Confirmed {Printing.Count(names.Count, "text")}.");
    }

    private static void Apply(SiteConfiguration site, string file, bool isDryRun)
    {
        var output = site.Shell.Out;
        var sheet = Sheet.Read(site.Shell.PathOf(file));
        using var editor = site.OpenSite(Access.Write);
        using var progress = new Progress(site.Shell, "texts applied");
        editor.BeginEditing();
        var texts = new SiteTexts(editor);
        var comparison = new Comparison(texts, site.Options.DefaultLang);
        var import = new Import(texts, new TranslationWriter(editor, texts, comparison.SourceLang), comparison, sheet);
        import.Run(progress.Advance);
        if (import.Problems.Count > 0)
        {
            var lines = import
                .Problems.OrderBy(problem => problem.Line)
                .Take(RowsShown)
                .Select(problem => $"{file}, line {problem.Line}: {Printing.OneLine(problem.Text)}");
            var outcome = $"{Printing.Count(import.Problems.Count, "problem")}, so nothing was written.";
            throw new ToolException(string.Join(Environment.NewLine, lines.Append(outcome)));
        }

        if (!isDryRun)
        {
            editor.Commit();
        }

        if (import.Written.Count > 0)
        {
            var rows = import
                .Written.Take(RowsShown)
                .Select(text => new[] { text.Lang, text.Key.ToString(), Printing.Shorten(text.Text, 60) });
            output.WriteTable(["lang", "key", "target"], rows);
        }

        foreach (var warning in import.Warnings)
        {
            output.WriteLine($"{file}, line {warning.Line}: {Printing.OneLine(warning.Text)}");
        }

        if (import.Copied > 0)
        {
            var blanks = Printing.Count(import.Copied, "blank target");
            output.WriteLine($"The fallback language's text stands in for {blanks}, which still count as missing.");
        }

        var verb = isDryRun ? "Would write" : "Wrote";
        output.WriteLine(
            $"{verb} {Printing.Count(import.Written.Count, "text")}, with {Printing.Count(import.PagesAdded, "new page")}."
        );
    }
}
