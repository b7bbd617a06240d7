using System.CommandLine;
using System.Net.Sockets;
using Microsoft.Extensions.Hosting;
using PageLookup.Cli.Serving;
using PageLookup.Editing;

namespace PageLookup.Cli.Commands;

internal static class ServeCommand
{
    public static Option<string> UrlsOption() =>
        new("--urls")
        {
            HelpName = "URLS",
            Description = $"Where to listen, separated by semicolons (default: {SiteConfiguration.DefaultUrl}).",
        };

    public static Command Create(Shell shell)
    {
        var urls = UrlsOption();
        var command = new SiteCommand(
            "serve",
            "Serve a site. Edits to its tables and templates show at once.",
            shell,
            urls
        );
        command.SetAction(
            (parsed, cancellation) => RunAsync(command.Configure(parsed, shell), parsed.GetValue(urls), cancellation)
        );
        return command;
    }

    public static async Task<int> RunAsync(SiteConfiguration site, string? urls, CancellationToken cancellation)
    {
        urls ??= site.Root["Host:Urls"] ?? SiteConfiguration.DefaultUrl;
        await using var app = SiteHost.Build(site, urls);
        Pipeline.Build(app, site);
        try
        {
            await app.StartAsync(cancellation);
        }
        catch (Exception error)
            when (error
                    is IOException
                        or SocketException
                        or FormatException
                        or InvalidOperationException
                        or ArgumentException
            )
        {
            var cause = error.Message.Split('\n')[0].TrimEnd('.', '\r');
            throw new EditingException($"Cannot listen on {urls}: {cause}. Choose another address with --urls.", error);
        }

        await site.Shell.Out.WriteLineAsync($"Serving {site.Database} at {string.Join(" and ", app.Urls)}");
        await app.WaitForShutdownAsync(cancellation);
        return 0;
    }
}
