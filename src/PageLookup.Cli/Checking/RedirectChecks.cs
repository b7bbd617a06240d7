using PageLookup.Cli.Data;
using PageLookup.Cli.Serving;
using PageLookup.Pages;

namespace PageLookup.Cli.Checking;

/// <summary>Follows each redirect as a visitor would.</summary>
internal sealed class RedirectChecks(CheckQueries queries, Repairs repairs, OfflineSite site)
{
    public async IAsyncEnumerable<Finding> RunAsync()
    {
        var links = new LinkTargets(site);
        foreach (var row in queries.Redirects())
        {
            var (id, url, key) = (PageIds.Clean(row.Text("pageId")), row.Text("url").Trim(), ("pageId", row["pageId"]));
            Finding Bad(string kind, string message) => new(kind, repairs.Name("redirects", key), message, repairs.Delete("redirects", key));
            switch (await site.Resolver.ResolveAsync(id))
            {
                case Decision.Missing when url.Length > 0:
                    yield return Bad("redirect-loop", $"The redirect to '{url}' comes back to itself or takes more than {PathResolver.MaxHops} hops, so it is a 404.");
                    break;
                case Decision.Missing:
                    // The page may be a draft, or may have been deleted on purpose.
                    yield return Bad("redirect-dead", "The redirect leads to no live page, so it is a 404.") with { Severity = await IsWaitingAsync(row.Number("internalId"), row.Text("lang")) ? Severity.Warning : Severity.Error };
                    break;
                case Decision.MovedToUrl moved when site.Address.PageIdOf(moved.Url) is { } target && !await links.ExistsAsync(target):
                    yield return Bad("redirect-dead", $"The redirect leads to '{moved.Url}', which is a 404.");
                    break;
            }
        }
    }

    private async Task<bool> IsWaitingAsync(long? internalId, string lang) =>
        internalId is { } id && await site.Site.Snapshot.Sitemap.AllAsync(id, id, CancellationToken.None).AnyAsync(group => group.Rows.Any(row => lang.Length == 0 || row.Text("lang") == lang));
}
