namespace PageLookup.Publishing.Paths;

/// <summary>
/// Reads a visitor's path on a site with several origins. It finds the id that is meant, and sends the visitor on if
/// that belongs elsewhere.
/// </summary>
internal sealed class OriginFinder(PathSources sources, PageRequest request, Site site)
{
    public async ValueTask<Decision> DecideAsync()
    {
        var urls = request.Urls;
        var here = $"{urls.Folder}/{PageIds.Encode(request.Path)}";
        var (id, decision) = await FindAsync(urls.IdsAt(request.Path));

        // The ids de, de/ and an empty one all have the same URL, so a redirect between them is no redirect.
        bool LeadsHere(Decision.Redirect redirect) => redirect.Location(urls) == here;
        if (decision is Decision.Redirect first && LeadsHere(first) && first.TargetId(urls) is { } target)
        {
            (id, decision) = await FindAsync([target]);
        }

        var proper = decision switch
        {
            Decision.Found found => new Decision.Moved(id) { Lang = found.Page.Lang },
            Decision.Listed listed => new Decision.Moved(id) { Lang = listed.Page.Lang },
            Decision.Markdown twin => new Decision.Moved(id) { Lang = twin.Page.Lang },
            Decision.FilePage => new Decision.Moved(id),
            _ => null,
        };
        if (proper is not null && !LeadsHere(proper))
        {
            return proper;
        }

        return decision is Decision.Redirect last && LeadsHere(last) ? Decision.Nothing : decision;
    }

    private async Task<(string Id, Decision Decision)> FindAsync(IEnumerable<string> ids)
    {
        var (id, decision) = await sources.DecideAsync([.. ids.Select(one => new AskedPath(one, request, site))]);

        // An id with no language prefix would otherwise take a second redirect to reach its origin.
        return decision is Decision.Moved moved && await site.FindAsync(moved.PageId) is { } page
            ? (id, moved with { Lang = page.Lang })
            : (id, decision);
    }
}
