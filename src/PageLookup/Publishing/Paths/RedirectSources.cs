using PageLookup.Publishing.Files;

namespace PageLookup.Publishing.Paths;

/// <summary>The redirects of one path, and those to a home or to the path that was probably meant.</summary>
internal sealed class PathRedirectSource(StaticFiles files) : PathSource
{
    private const string Index = "index.html";

    public override async ValueTask<Decision?> ResolveAsync(AskedPath path)
    {
        var request = path.Request;
        if (
            request.Query.Length > 0
            && await new RedirectRules(path.Site, request.Urls).ByQueryAsync(path.Id, request.Query) is { } byQuery
        )
        {
            return byQuery;
        }

        var decision = await path.StoredAsync();
        if (decision is Decision.Root)
        {
            request.Dependencies.VaryBy("Accept-Language");
            decision = await path.Resolver.HomeAsync(request.AcceptLanguage);
        }

        if (decision is Decision.Missing or Decision.Home && HasIndexFile(path))
        {
            return new Decision.Moved(path.Id + "/");
        }

        return decision is Decision.Missing ? await AsOnStaticHostAsync(path) : decision;
    }

    public override async IAsyncEnumerable<KnownPath> ListAsync(Site site)
    {
        foreach (var row in await site.Snapshot.Pages.AllRedirectsAsync())
        {
            yield return new KnownPath.Redirect(row);
        }
    }

    // A static host answers for a folder at its index.html, and for a file without its .html.
    private static async Task<Decision?> AsOnStaticHostAsync(AskedPath path)
    {
        var asked = path.Id;
        var isIndex = asked == Index || asked.EndsWith("/" + Index, StringComparison.Ordinal);
        if (!isIndex && (asked.EndsWith('/') || asked.EndsWith(".html", StringComparison.Ordinal)))
        {
            return null;
        }

        var id = isIndex ? asked[..^Index.Length] : asked + ".html";
        return await path.Resolver.ResolveAsync(id) switch
        {
            Decision.Found => new Decision.Moved(id),
            Decision.Redirect { IsPermanent: true } redirect => redirect,
            _ => null,
        };
    }

    private bool HasIndexFile(AskedPath path)
    {
        files.Watch(path.Id + "/", path.Request.Dependencies);
        return files.Find(path.Id + "/") is not null;
    }
}

/// <summary>The redirects whose source ends in a star.</summary>
/// <param name="content">The sources that can end a chain of them.</param>
internal sealed class WildcardSource(PathSource[] content) : PathSource
{
    public override async ValueTask<Decision?> ResolveAsync(AskedPath path)
    {
        var urls = path.Request.Urls;
        var rules = new RedirectRules(path.Site, urls);
        if (await rules.ByWildcardAsync(path.Id) is not var (firstRule, first))
        {
            return null;
        }

        // A rule such as * to /en/* also matches its own target, which is then a miss and not an endless chain.
        HashSet<string> used = [firstRule];
        var isEndless = false;
        async ValueTask<Decision> DecideAsync(string id)
        {
            var target = new AskedPath(id, path.Request, path.Site);
            var decision = await PathSources.FirstAsync(content, target) ?? await target.StoredAsync();
            if (decision is Decision.Missing && await rules.ByWildcardAsync(id) is var (rule, next))
            {
                isEndless = !used.Add(rule);
                return isEndless ? decision : next;
            }

            return decision;
        }

        var chain = await RedirectChain.FollowAsync(
            path.Id,
            first,
            step => (step as Decision.MovedToUrl)?.TargetId(urls),
            DecideAsync
        );
        return chain is null || isEndless ? null : first;
    }
}
