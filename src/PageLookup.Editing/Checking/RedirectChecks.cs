using PageLookup.Editing.Offline;

namespace PageLookup.Editing.Checking;

/// <summary>Follows each redirect as a visitor would.</summary>
internal sealed class RedirectChecks(Repairs repairs, OfflineSite site)
{
    private const string Role = "redirects";
    private const string Dead = "redirect-dead";

    private readonly LinkTargets links = new(site);

    public async IAsyncEnumerable<Finding> RunAsync()
    {
        foreach (var redirect in await site.Site.Snapshot.Pages.AllRedirectsAsync())
        {
            var key = ("pageId", (object?)redirect.StoredId);
            if (redirect.TypedStatus is { } typed && Cell.Integer(typed) != redirect.Status)
            {
                var message =
                    $"The status '{Cell.Text(typed)}' is none of {string.Join(", ", RedirectRow.Statuses)}, "
                    + $"so 301 is sent.";
                yield return Bad(
                    "redirect-status",
                    redirect,
                    message,
                    Severity.Warning,
                    repairs.Update(Role, ("status", 301), key)
                );
            }

            var source = RedirectSource.Parse(redirect.StoredId);
            if (BetterSource(redirect.StoredId, source) is { } better)
            {
                const string Message =
                    "A source is a path with no host or fragment, in one spelling, and only /* can end it.";
                yield return Bad(
                    "redirect-source",
                    redirect,
                    Message,
                    Severity.Warning,
                    repairs.Update(Role, ("pageId", better), key)
                );
            }
            else if (await FollowAsync(redirect, source) is { } finding)
            {
                yield return finding;
            }
        }
    }

    // What a source that visitors will not reach was probably meant to be.
    private static string? BetterSource(string storedId, RedirectSource source)
    {
        if (Uri.TryCreate(storedId, UriKind.Absolute, out var url) && url.Scheme is "http" or "https")
        {
            return url.PathAndQuery[1..];
        }

        if (storedId.EndsWith('*') && !source.IsWildcard)
        {
            return source.Path.TrimEnd('*', '/') + "/*";
        }

        var ending =
            source.IsWildcard ? "*"
            : source.Query.Length > 0 ? "?" + source.Query
            : "";
        var isFound = storedId.EndsWith('?') || RedirectSource.Spellings(source.Path, ending).Contains(storedId);
        return isFound && !storedId.Contains('#') ? null : (source.Path + ending).Split('#')[0];
    }

    private async Task<Finding?> FollowAsync(RedirectRow redirect, RedirectSource source)
    {
        // Where a wildcard leads depends on what it matches.
        if (source.IsWildcard && redirect.Url.Contains('*'))
        {
            return null;
        }

        var path = source.IsWildcard ? source.Path + "*" : source.Path;
        switch (await site.DecideAsync(path, source.Query))
        {
            case Decision.Missing when redirect.Url.Length > 0:
                var loop =
                    $"The redirect to '{redirect.Url}' comes back to itself "
                    + $"or takes more than {RedirectChain.MaxHops} hops, so it is a 404.";
                return Bad("redirect-loop", redirect, loop);
            case Decision.Missing when await LeadsToUnpublishedAsync(redirect):
                const string Unpublished = "The redirect leads to a draft or a scheduled page, so it is a 404 for now.";
                return Bad(Dead, redirect, Unpublished, Severity.Warning, "It works once that page is live.");
            case Decision.Missing:
                return Bad(Dead, redirect, "The redirect leads to no live page, so it is a 404.");
            case Decision.MovedToUrl moved
                when site.Urls.PageIdOf(moved.Url) is { } target && !await links.ExistsAsync(target):
                return await site.FindUnpublishedAsync(target) is null
                    ? Bad(Dead, redirect, $"The redirect leads to '{moved.Url}', which is a 404.")
                    : Bad(Dead, redirect, Unpublished, Severity.Warning, "It works once that page is live.");
            case Decision.Found when source.Query.Length > 0:
                const string Hidden = "A page has this path, and wins whatever the query is.";
                return Bad("redirect-source", redirect, Hidden, Severity.Warning, "Give the page another id.");
            default:
                return null;
        }
    }

    private Finding Bad(
        string id,
        RedirectRow redirect,
        string message,
        Severity severity = Severity.Error,
        string? repair = null
    )
    {
        var key = ("pageId", redirect.StoredId);
        return new Finding(id, repairs.Name(Role, key), message, repair ?? repairs.Delete(Role, key), severity);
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
