using System.CommandLine;
using PageLookup.Cli.Serving;
using PageLookup.Previews;

namespace PageLookup.Cli.Previewing;

internal static class PreviewCommand
{
    private const double MostHours = 24 * 365;

    public static Command Create(Shell shell)
    {
        var pageId = new Argument<string>("PAGEID") { Description = "The page, such as en/about." };
        var hours = new Option<double>("--hours")
        {
            HelpName = "N",
            Description = "How long the link works.",
            DefaultValueFactory = _ => 24,
        };
        return new SiteCommand("preview", "Print a signed, expiring link to a draft or a scheduled page.", shell, hours)
            .With(pageId)
            .Runs((parsed, site, _) => RunAsync(site, parsed.GetRequiredValue(pageId), parsed.GetValue(hours)));
    }

    private static async Task<int> RunAsync(SiteConfiguration configuration, string pageId, double hours)
    {
        if (string.IsNullOrEmpty(configuration.Options.Preview.Key))
        {
            throw new ToolException(
                "Previews are off: set PageLookup:Preview:Key to the same long random text for this tool and for the servers."
            );
        }

        if (hours is not (> 0 and <= MostHours))
        {
            throw new ToolException($"--hours needs a number above 0 and up to {MostHours}.");
        }

        await using var site = await OfflineSite.OpenAsync(configuration);
        var page = await site.Site.FindAsync(pageId, includeUnpublished: true)
            ?? throw new ToolException($"There is no page '{pageId}'.");
        await configuration.Shell.Out.WriteLineAsync(
            site.Get<PreviewLinks>().Create(site.Address, page.PageId, TimeSpan.FromHours(hours))
        );
        return 0;
    }
}
