using PageLookup.Cli.Data;
using PageLookup.Cli.Serving;
using PageLookup.Data;
using PageLookup.Pages;

namespace PageLookup.Cli.Checking;

/// <summary>Follows each redirect as a visitor would.</summary>
internal sealed class RedirectChecks(Repairs repairs, OfflineSite site)
{
    private readonly LinkTargets links = new(site);

    public async IAsyncEnumerable<Finding> RunAsync()
    {
        foreach (var redirect in site.Redirects())
        {
            switch (await site.Resolver.ResolveAsync(PageIds.Clean(redirect.StoredId)))
            {
                case Decision.Missing when redirect.Url.Length > 0:
                    var loop =
                        $"The redirect to '{redirect.Url}' comes back to itself or takes more than {PathResolver.MaxHops} hops, so it is a 404.";
                    yield return Bad("redirect-loop", redirect, loop);
                    break;
                case Decision.Missing:
                    var severity = await LeadsToUnpublishedAsync(redirect) ? Severity.Warning : Severity.Error;
                    yield return Bad(
                        "redirect-dead",
                        redirect,
                        "The redirect leads to no live page, so it is a 404."
                    ) with
                    {
                        Severity = severity,
                    };
                    break;
                case Decision.MovedToUrl moved
                    when site.Address.PageIdOf(moved.Url) is { } target && !await links.ExistsAsync(target):
                    yield return Bad(
                        "redirect-dead",
                        redirect,
                        $"The redirect leads to '{moved.Url}', which is a 404."
                    );
                    break;
            }
        }
    }

    private Finding Bad(string id, RedirectRow redirect, string message) =>
        new(
            id,
            repairs.Name("redirects", ("pageId", redirect.StoredId)),
            message,
            repairs.Delete("redirects", ("pageId", redirect.StoredId))
        );

    private async Task<bool> LeadsToUnpublishedAsync(RedirectRow redirect) =>
        redirect.InternalId is { } id
        && await site
            .Site.Snapshot.Walk.AllAsync(id, id)
            .AnyAsync(group =>
                group.Rows.Exists(row => redirect.Lang.Length == 0 || row.Text("lang") == redirect.Lang)
            );
}
