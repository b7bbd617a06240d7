using PageLookup.Common;
using PageLookup.Pages;
using PageLookup.Publishing.Files;
using PageLookup.Rendering;

namespace PageLookup.Publishing;

/// <summary>
/// Puts all that a path can lead to in order: pages, exact redirects, file pages, listings, and then wildcards.
/// </summary>
internal sealed class PathFinder(FilePages filePages, StaticFiles files)
{
    public async ValueTask<Decision> DecideAsync(PageRequest request, Site site)
    {
        var decision = await WithoutWildcardsAsync(request, site);
        return decision is Decision.Missing ? await ByWildcardAsync(request, site) : decision;
    }

    public async ValueTask<Decision> WithoutWildcardsAsync(PageRequest request, Site site)
    {
        var resolver = new PathResolver(site, request.Urls);
        var decision = await FindExactAsync(resolver, request, request.Path);

        // What may be cached must not depend on the query.
        if (decision is Decision.Found or Decision.FilePage or Decision.Listed)
        {
            return decision;
        }

        var rules = new RedirectRules(site, request.Urls);
        if (request.Query.Length > 0 && await rules.ByQueryAsync(request.Path, request.Query) is { } byQuery)
        {
            return byQuery;
        }

        if (decision is Decision.Root)
        {
            request.Dependencies.VaryBy("Accept-Language");
            decision = await resolver.HomeAsync(request.AcceptLanguage);
        }

        if (decision is Decision.Missing or Decision.Home && HasIndexFile(request))
        {
            return new Decision.Moved(request.Path + "/");
        }

        return decision is Decision.Missing ? await AsOnStaticHostAsync(resolver, request.Path) : decision;
    }

    // A static host answers for a folder at its index.html, and for a file without its .html.
    private static async Task<Decision> AsOnStaticHostAsync(PathResolver resolver, string path)
    {
        const string Index = "index.html";
        var isIndex = path == Index || path.EndsWith("/" + Index, StringComparison.Ordinal);
        if (!isIndex && (path.EndsWith('/') || path.EndsWith(".html", StringComparison.Ordinal)))
        {
            return Decision.Nothing;
        }

        var id = isIndex ? path[..^Index.Length] : path + ".html";
        return await resolver.ResolveAsync(id) switch
        {
            Decision.Found => new Decision.Moved(id),
            Decision.Redirect { IsPermanent: true } redirect => redirect,
            _ => Decision.Nothing,
        };
    }

    public Task<Decision> ByWildcardAsync(PageRequest request, Site site) =>
        FollowWildcardsAsync(new PathResolver(site, request.Urls), new RedirectRules(site, request.Urls), request);

    private bool HasIndexFile(PageRequest request)
    {
        files.Watch(request.Path + "/", request.Dependencies);
        return files.Find(request.Path + "/") is not null;
    }

    private async ValueTask<Decision> FindExactAsync(PathResolver resolver, PageRequest request, string path)
    {
        var decision = await resolver.ResolveAsync(path);
        if (decision is Decision.Missing && path == request.Path && request.WholePath is { } whole)
        {
            decision = await resolver.ResolveAsync(whole);
        }

        if (
            decision is Decision.Missing
            && TextEncodings.DecodeLegacyPath(path, request.Settings.Charset) is { } legacy
        )
        {
            decision = await resolver.ResolveAsync(legacy);
        }

        if (decision is Decision.Missing or Decision.Root or Decision.Home)
        {
            if (filePages.Match(path) is not null)
            {
                return new Decision.FilePage();
            }

            request.Dependencies.HoldWhile(() => filePages.Match(path) is null);
        }

        return decision is Decision.Missing ? await resolver.ListingAsync(path) : decision;
    }

    // A rule such as * to /en/* also matches its own target, which is then a miss and not an endless chain.
    private async Task<Decision> FollowWildcardsAsync(PathResolver resolver, RedirectRules rules, PageRequest request)
    {
        string? TargetOf(Decision decision) =>
            decision is Decision.MovedToUrl moved
            && request.Urls.PageIdOf(moved.Url) is { } id
            && files.Find(id) is null
                ? id
                : null;

        HashSet<string> used = [];
        Decision? first = null;
        for (var path = request.Path; path is not null && await rules.ByWildcardAsync(path) is var (source, decision); )
        {
            if (!used.Add(source) || used.Count > PathResolver.MaxHops)
            {
                return Decision.Nothing;
            }

            first ??= decision;
            for (var hops = 0; hops < PathResolver.MaxHops && TargetOf(decision) is { } target; hops++)
            {
                path = target;
                files.Watch(target, request.Dependencies);
                decision = await FindExactAsync(resolver, request, target);
            }

            path = decision is Decision.Missing ? path : null;
        }

        return first ?? Decision.Nothing;
    }
}
