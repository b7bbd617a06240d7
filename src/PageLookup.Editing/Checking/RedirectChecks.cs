using PageLookup.Data.Repositories;
using PageLookup.Editing.Data.Checks;
using PageLookup.Pages;

namespace PageLookup.Editing.Checking;

/// <summary>Follows each redirect as a visitor would.</summary>
internal sealed class RedirectChecks(CheckQueries queries, Repairs repairs, OfflineSite site)
{
    private const string Dead = "redirect-dead";

    private readonly LinkTargets links = new(site);

    public async IAsyncEnumerable<Finding> RunAsync()
    {
        foreach (var redirect in queries.Redirects())
        {
            switch (await site.DecideAsync(PageIds.Clean(redirect.StoredId)))
            {
                case Decision.Missing when redirect.Url.Length > 0:
                    var loop =
                        $"The redirect to '{redirect.Url}' comes back to itself "
                        + $"or takes more than {PathResolver.MaxHops} hops, so it is a 404.";
                    yield return Bad("redirect-loop", redirect, loop);
                    break;
                case Decision.Missing:
                    var severity = await LeadsToUnpublishedAsync(redirect) ? Severity.Warning : Severity.Error;
                    yield return Bad(Dead, redirect, "The redirect leads to no live page, so it is a 404.", severity);
                    break;
                case Decision.MovedToUrl moved
                    when site.Urls.PageIdOf(moved.Url) is { } target && !await links.ExistsAsync(target):
                    yield return Bad(Dead, redirect, $"The redirect leads to '{moved.Url}', which is a 404.");
                    break;
            }
        }
    }

    private Finding Bad(string id, RedirectRow redirect, string message, Severity severity = Severity.Error)
    {
        var key = ("pageId", redirect.StoredId);
        return new Finding(id, repairs.Name("redirects", key), message, repairs.Delete("redirects", key), severity);
    }

    private async Task<bool> LeadsToUnpublishedAsync(RedirectRow redirect)
    {
        if (redirect.InternalId is not { } id)
        {
            return false;
        }

        var translations = site.Site.Snapshot.Walk.AllAsync(id, id).SelectMany(group => group.Rows);
        return await translations.AnyAsync(key => redirect.Lang.Length == 0 || key.Lang == redirect.Lang);
    }
}
