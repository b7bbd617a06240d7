using System.CommandLine;
using PageLookup.Editing;
using PageLookup.Editing.Offline;

namespace PageLookup.Cli.Commands;

internal static class PreviewCommand
{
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
            .Edits(
                (parsed, site, editor) =>
                    RunAsync(editor, site, parsed.GetRequiredValue(pageId), parsed.GetValue(hours))
            );
    }

    private static async Task<int> RunAsync(SiteEditor editor, SiteConfiguration site, string pageId, double hours)
    {
        var maxHours = SiteEditor.MaxPreviewLifetime.TotalHours;
        if (!(hours > 0 && hours <= maxHours))
        {
            throw new EditingException($"--hours needs a number above 0 and up to {maxHours}.");
        }

        site.Shell.Out.WriteLine(await editor.PreviewAsync(pageId, TimeSpan.FromHours(hours)));
        if (Origins.StatedIn(site.Options) is null)
        {
            site.Shell.Error.WriteLine(
                $"The address {OfflineSite.DefaultUrl} is a guess. Give the site's own with --base-url."
            );
        }

        return 0;
    }
}
