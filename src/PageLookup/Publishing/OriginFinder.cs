using PageLookup.Pages;

namespace PageLookup.Publishing;

/// <summary>
/// Reads a visitor's path on a site with several origins. It finds the id that is meant, and sends the visitor on if
/// that belongs elsewhere.
/// </summary>
internal sealed class OriginFinder(PathFinder paths)
{
    public async ValueTask<Decision> DecideAsync(PageRequest request, Site site)
    {
        var (asked, urls) = (request.Path, request.Urls);
        var here = $"{urls.Folder}/{PageIds.Encode(asked)}";
        var decision = await WithLanguageAsync(await FindAsync(request, site), site);

        // The ids de, de/ and an empty one all have the same URL, so a redirect between them is no redirect.
        bool LeadsHere(Decision.Redirect redirect) => redirect.Location(urls) == here;
        if (decision is Decision.Redirect first && LeadsHere(first) && first.TargetId(urls) is { } target)
        {
            request.Path = target;
            decision = await WithLanguageAsync(await paths.DecideAsync(request, site), site);
        }

        var proper = decision switch
        {
            Decision.Found found => new Decision.Moved(request.Path) { Lang = found.Page.Lang },
            Decision.Listed listed => new Decision.Moved(request.Path) { Lang = listed.Page.Lang },
            Decision.FilePage => new Decision.Moved(request.Path),
            _ => null,
        };
        if (proper is not null && !LeadsHere(proper))
        {
            return proper;
        }

        return decision is Decision.Redirect last && LeadsHere(last) ? Decision.Nothing : decision;
    }

    // An id with no language prefix would otherwise take a second redirect to reach its origin.
    private static async Task<Decision> WithLanguageAsync(Decision decision, Site site) =>
        decision is Decision.Moved moved && await site.FindAsync(moved.PageId) is { } page
            ? moved with
            {
                Lang = page.Lang,
            }
            : decision;

    private async Task<Decision> FindAsync(PageRequest request, Site site)
    {
        var ids = request.Urls.IdsAt(request.Path).ToList();
        foreach (var id in ids)
        {
            request.Path = id;
            if (await paths.WithoutWildcardsAsync(request, site) is not Decision.Missing and var decision)
            {
                return decision;
            }
        }

        foreach (var id in ids)
        {
            request.Path = id;
            if (await paths.ByWildcardAsync(request, site) is not Decision.Missing and var decision)
            {
                return decision;
            }
        }

        return Decision.Nothing;
    }
}
