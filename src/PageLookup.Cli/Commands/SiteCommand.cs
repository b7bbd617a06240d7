using System.CommandLine;
using Microsoft.Extensions.DependencyInjection;
using PageLookup.Cli.Serving;
using PageLookup.Editing;

namespace PageLookup.Cli.Commands;

/// <summary>A command that reads a site, and so takes <c>--db</c>, <c>--templates</c> and <c>--base-url</c>.</summary>
internal sealed class SiteCommand : Command
{
    private readonly Shell shell;

    private readonly Dictionary<string, Option<string>> bySetting = new()
    {
        ["Database"] = new("--db")
        {
            HelpName = "DATABASE",
            Description = "A SQLite file, postgres://user:password@host:port/name or mysql://... (default: site.db).",
        },
        ["Templates"] = new("--templates")
        {
            HelpName = "DIR",
            Description = "The template folder (default: templates).",
        },
        ["BaseUrl"] = new("--base-url")
        {
            HelpName = "URL",
            Description = "The start of absolute URLs, such as https://example.org/site.",
        },
    };

    public SiteCommand(string name, string description, Shell shell, params Option[] options)
        : base(name, description)
    {
        this.shell = shell;
        foreach (var option in options.Concat(bySetting.Values))
        {
            Options.Add(option);
        }
    }

    public static Option<bool> JsonOption() => new("--json") { Description = "Print JSON instead of a table." };

    public SiteCommand With(Argument argument)
    {
        Arguments.Add(argument);
        return this;
    }

    /// <summary>Sets what the command does with the site's editor. It gives the exit code.</summary>
    public SiteCommand Edits(Func<ParseResult, SiteConfiguration, SiteEditor, Task<int>> run) =>
        Edits((parsed, site, editor, _) => run(parsed, site, editor));

    public SiteCommand Edits(Func<ParseResult, SiteConfiguration, SiteEditor, CancellationToken, Task<int>> run)
    {
        SetAction(
            async (parsed, cancellation) =>
            {
                var site = Configure(parsed, shell);
                await using var services = SiteServices.WithoutServer(site);
                return await run(parsed, site, services.GetRequiredService<SiteEditor>(), cancellation);
            }
        );
        return this;
    }

    public SiteCommand Edits(Action<ParseResult, SiteConfiguration, SiteEditor> run) =>
        Edits(
            (parsed, site, editor) =>
            {
                run(parsed, site, editor);
                return Task.FromResult(0);
            }
        );

    public SiteConfiguration Configure(ParseResult parsed, Shell at) =>
        new(
            at,
            bySetting
                .Select(pair => KeyValuePair.Create(pair.Key, parsed.GetValue(pair.Value)))
                .Where(pair => pair.Value is not null)
        );
}
