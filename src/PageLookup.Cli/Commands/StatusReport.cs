using PageLookup.Cli.Output;
using PageLookup.Editing;
using PageLookup.Editing.Common;

namespace PageLookup.Cli.Commands;

/// <summary><c>translations status</c>.</summary>
internal static class StatusReport
{
    private const int ShownOfEachLanguage = 50;

    public static void Run(SiteEditor editor, Shell shell, bool asJson)
    {
        var output = shell.Out;
        using var progress = new Progress(shell, "texts compared");
        var work = editor.Translations.Pending(progress);
        var labels = editor.Translations.MissingLabels();
        if (asJson)
        {
            var texts = work.Select(text => new Line(text.Lang, text.State, text.Kind, text.Key, text.Page));
            var ofLabels = labels.SelectMany(
                language => language.Value,
                (language, name) => new Line(language.Key, TextState.Missing, "label", "label/" + name, Page: null)
            );
            JsonArrayWriter.WriteAll(output, texts.Concat(ofLabels));
            return;
        }

        WriteTables(output, editor.Translations.Languages(), work);
        foreach (var (lang, names) in labels.Where(language => language.Value.Count > 0))
        {
            var some = Wording.Shorten(string.Join(", ", names));
            var count = Wording.Count(names.Count, "label");
            output.WriteLine($"{lang} lacks {count} ({some}). Add them to labels/{lang}.json, or as values.");
        }

        if (!editor.History.Exists())
        {
            output.WriteLine("Outdated texts show once `pagelookup init` has started a history.");
        }
    }

    private static void WriteTables(TextWriter output, IEnumerable<string> languages, IEnumerable<PendingText> work)
    {
        var tallies = languages.ToDictionary(lang => lang, _ => new Tally());
        List<string[]> shown = [];
        foreach (var text in work)
        {
            if (tallies[text.Lang].Add(text) <= ShownOfEachLanguage)
            {
                shown.Add([
                    text.Lang,
                    text.State.ToString().ToLowerInvariant(),
                    text.Key,
                    text.Page ?? "",
                    Wording.Shorten(text.Source),
                ]);
            }
        }

        if (shown.Count > 0)
        {
            output.WriteTable(["lang", "state", "key", "page", "source"], shown);
            if (tallies.Values.Any(tally => tally.Texts > ShownOfEachLanguage))
            {
                output.WriteLine($"These are the first {ShownOfEachLanguage} of each language. --json lists all.");
            }

            output.WriteLine();
        }

        output.WriteTable(
            ["lang", "pages missing", "texts missing", "texts outdated"],
            tallies.Select(one =>
                new[]
                {
                    one.Key,
                    $"{one.Value.PagesMissing}",
                    $"{one.Value.Missing}",
                    $"{one.Value.Texts - one.Value.Missing}",
                }
            )
        );
    }

    private sealed record Line(string Lang, TextState State, string Kind, string Key, string? Page);

    private sealed class Tally
    {
        public long Texts { get; private set; }

        public long Missing { get; private set; }

        public long PagesMissing { get; private set; }

        /// <returns>How many texts there are now.</returns>
        public long Add(PendingText text)
        {
            Missing += text.State == TextState.Missing ? 1 : 0;
            PagesMissing += text is { IsUrl: true, State: TextState.Missing } ? 1 : 0;
            return ++Texts;
        }
    }
}
