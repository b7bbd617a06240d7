using PageLookup.Cli.Data;
using PageLookup.Cli.Output;

namespace PageLookup.Cli.Translations;

/// <summary><c>translations status</c>.</summary>
internal static class StatusReport
{
    private const int ShownOfEachLanguage = 50;

    public static async Task<int> RunAsync(SiteConfiguration site, bool asJson)
    {
        var output = site.Shell.Out;
        using var editor = site.OpenSite(Access.Read);
        using var progress = new Progress(site.Shell, "texts compared");
        var comparison = new Comparison(new SiteTexts(editor), site.Options.DefaultLang);
        var languages = comparison.TargetLangs;
        var work = progress
            .Counted(languages.SelectMany(lang => comparison.Of(lang)))
            .Where(text => text.State != TextState.Current);
        if (asJson)
        {
            var items = work.Select(text => new
            {
                text.Lang,
                text.State,
                text.Key.Kind,
                Key = text.Key.ToString(),
                text.Page,
            });
            await output.WriteJsonAsync(items.ToAsyncEnumerable());
            return 0;
        }

        WriteTables(output, languages, work);
        if (!editor.Schema.History.Exists)
        {
            await output.WriteLineAsync("Outdated texts show once `pagelookup init` has started a history.");
        }

        return 0;
    }

    private static void WriteTables(TextWriter output, List<string> languages, IEnumerable<Translation> work)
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
                    text.Key.ToString(),
                    text.Page ?? "",
                    Printing.Shorten(text.Source),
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

    private sealed class Tally
    {
        public long Texts { get; private set; }

        public long Missing { get; private set; }

        public long PagesMissing { get; private set; }

        /// <returns>How many texts there are now.</returns>
        public long Add(Translation text)
        {
            Missing += text.State == TextState.Missing ? 1 : 0;
            PagesMissing += text is { Key.IsUrl: true, State: TextState.Missing } ? 1 : 0;
            return ++Texts;
        }
    }
}
