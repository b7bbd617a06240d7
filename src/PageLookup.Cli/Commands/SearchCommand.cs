using System.CommandLine;
using System.Text.Json;
using Microsoft.Extensions.DependencyInjection;
using PageLookup.Cli.Output;
using PageLookup.Cli.Serving;
using PageLookup.Editing;
using PageLookup.Editing.Common;
using PageLookup.Editing.Dialects;
using PageLookup.Editing.Offline;
using PageLookup.Rendering.Markdown;
using PageLookup.Search;
using PageLookup.Search.Index;
using PageLookup.Search.Text;

namespace PageLookup.Cli.Commands;

internal static class SearchCommand
{
    public static Command Create(Shell shell)
    {
        var json = SiteCommand.JsonOption();
        var lang = new Option<string>("--lang")
        {
            HelpName = "LANG",
            Description = "The visitor's language (default: DefaultLang).",
        };
        var words = new Argument<string[]>("WORDS")
        {
            Arity = ArgumentArity.OneOrMore,
            Description = "What the visitor types.",
        };
        var command = new SiteCommand("search", "Show what a visitor would find.", shell, lang, json).With(words);
        command.SetAction(
            (parsed, cancellation) =>
                RunAsync(
                    command.Configure(parsed, shell),
                    parsed.GetValue(lang),
                    string.Join(' ', parsed.GetRequiredValue(words)),
                    parsed.GetValue(json),
                    cancellation
                )
        );
        return command;
    }

    private static async Task RunAsync(
        SiteConfiguration configuration,
        string? lang,
        string query,
        bool asJson,
        CancellationToken cancellation
    )
    {
        configuration.Database.OpenSite(Access.Read, configuration.Options).Dispose();
        await using var services = SiteServices.WithoutServer(configuration);
        var site = await Site.OpenAsync(services.GetRequiredService<SnapshotSource>(), configuration.Options);
        var language = lang is null ? site.DefaultLanguage : site.Languages.Find(lang);
        if (language is null || query.Length > SearchWords.MaxLength)
        {
            throw new EditingException(
                language is null
                    ? $"The language '{lang}' is not in the lang table, "
                        + $"which has {string.Join(", ", site.Languages.All.Select(known => known.Tag))}."
                    : $"A query may have {SearchWords.MaxLength} characters at most."
            );
        }

        await services.GetRequiredService<LiveIndex>().BuildAsync().WaitAsync(cancellation);
        var found = await services
            .GetRequiredService<SiteSearch>()
            .FindAsync(site, language, query, 1, SiteSearch.DefaultPerPage);
        var output = configuration.Shell.Out;
        if (asJson)
        {
            var urls = OfflineSite.MainUrlsOf(site);
            output.WriteLine(JsonSerializer.Serialize(found.ToJson(urls), JsonArrayWriter.Json));
            return;
        }

        var rows = found.Items.Select(item =>
            new[] { item.Page.PageId, item.Title, Wording.Shorten(HtmlText.Plain(item.Excerpt), 80) }
        );
        output.WriteTable(["page", "title", "excerpt"], rows);
        var corrected = found.Correction is null ? "" : $" for '{found.Correction}'";
        output.WriteLine($"Found {Wording.Count(found.Total, "page")}{corrected}.");
    }
}
