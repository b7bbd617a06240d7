namespace PageLookup.Pages;

/// <summary>Decides what a path leads to, by a fixed few index lookups.</summary>
internal sealed class PathResolver(Site site, SiteUrls urls)
{
    /// <summary>The decision for an id. A chain of permanent redirects becomes one hop, and a loop is a miss.</summary>
    public async ValueTask<Decision> ResolveAsync(string id)
    {
        var step = await StepAsync(id);
        if (step is not Decision.MovedToUrl)
        {
            return step;
        }

        if (await RedirectChain.FollowAsync(id, step, NextId, StepAsync) is not { } chain)
        {
            return Decision.Nothing;
        }

        // Skipping ahead must not lose the query or fragment that the editor typed, or pass a hop that may change.
        var last = (Decision.Redirect)step;
        foreach (var next in chain.Skip(1))
        {
            var hasExtras = last is Decision.MovedToUrl typed && typed.Url.AsSpan().ContainsAny('?', '#');
            if (!last.IsPermanent || hasExtras || next is not Decision.Redirect { IsPermanent: true } onward)
            {
                break;
            }

            last = onward with { Status = last.Status };
        }

        return last;
    }

    /// <summary>The page at an id, or at the end of those of its redirects that pass a test.</summary>
    public async Task<Page?> PageAtAsync(string id, Func<Decision, bool> follows)
    {
        var chain = await RedirectChain.FollowAsync(
            id,
            await ResolveAsync(id),
            step => follows(step) ? NextId(step) : null,
            ResolveAsync
        );
        return (chain?[^1] as Decision.Found)?.Page;
    }

    /// <summary>The home of the best language for this visitor that has one.</summary>
    public async Task<Decision> HomeAsync(string? acceptLanguage)
    {
        var (languages, defaultLang) = (site.Languages, site.Settings.DefaultLang);
        Dictionary<Language, string> homes = [];
        foreach (var language in languages.All)
        {
            if (await site.Menus.HomeAsync(language) is { Length: > 0 } home)
            {
                homes[language] = home;
            }
        }

        string IdFor(string? wanted) =>
            homes[AcceptLanguage.Rank(wanted, languages, defaultLang).First(homes.ContainsKey)];
        return homes.Count == 0 ? Decision.Nothing : new Decision.Home(IdFor(acceptLanguage)) { IdFor = IdFor };
    }

    private static T? Lookup<T>(Dictionary<string, T> found, IEnumerable<string> storedIds)
        where T : class => storedIds.Select(found.GetValueOrDefault).FirstOrDefault(item => item is not null);

    private static IEnumerable<string> WithEachPrefix(string rest, List<string> prefixes)
    {
        var ids = prefixes.Select(prefix => prefix + rest);
        return rest.Length > 0 ? ids.Append(rest[1..]) : ids;
    }

    private string? NextId(Decision step) => (step as Decision.Redirect)?.TargetId(urls);

    private async ValueTask<Decision> StepAsync(string id)
    {
        if (id.Length > PageIds.MaxLength || id != PageIds.Clean(id))
        {
            return Decision.Nothing;
        }

        return await site.FindStoredAsync(id) is { } page ? new Decision.Found(page) : await MissAsync(id);
    }

    private async Task<Decision> MissAsync(string id)
    {
        var candidates = id.Length == 0 ? [id] : PageIds.NearMisses(id, site.Languages);
        var (pages, redirects) = await FindAsync(candidates);
        foreach (var candidate in candidates)
        {
            // Loading the page also lets an application's own query refuse it.
            if (
                Lookup(pages, PageIds.StoredForms(candidate)) is { } key
                && await site.FindStoredAsync(key.StoredId) is { } page
            )
            {
                return candidate == id ? new Decision.Found(page) : new Decision.Moved(page.PageId);
            }

            if (
                Lookup(redirects, RedirectSource.Spellings(candidate)) is { } redirect
                && await new RedirectRules(site, urls).FollowAsync(redirect, id) is { } moved
            )
            {
                return moved;
            }
        }

        if (id.Length == 0)
        {
            return new Decision.Root();
        }

        var prefix = PageIds.FirstSegment(id);
        if (site.Languages.Find(prefix) is not { } language)
        {
            return Decision.Nothing;
        }

        if (language.Chain.Count > 1 && await FallbackAsync(id, candidates, language) is { } fallback)
        {
            return fallback;
        }

        return id.Length <= prefix.Length + 1 && await site.Menus.HomeAsync(language) is { } home && home != id
            ? new Decision.Home(home)
            : Decision.Nothing;
    }

    // Reverses PageIds.Fallback: the source has the prefix of one of the fallback languages, or has none.
    private async Task<Decision?> FallbackAsync(string id, List<string> candidates, Language language)
    {
        var others = language.Chain.Skip(1).ToList();
        var prefixes = others
            .Concat(others.Select(tag => tag.ToLowerInvariant()))
            .Concat(others.Select(tag => site.Languages[tag].Prefix))
            .Distinct()
            .ToList();
        var sources = candidates
            .Select(candidate => candidate[PageIds.FirstSegment(candidate).Length..])
            .Distinct()
            .SelectMany(rest => WithEachPrefix(rest, prefixes))
            .ToList();
        var (pages, redirects) = await FindAsync(sources);
        foreach (var source in sources)
        {
            var key = Lookup(pages, PageIds.StoredForms(source))
                ?? (
                    Lookup(redirects, PageIds.StoredForms(source)) is { InternalId: { } renamed } redirect
                        ? new PageKey(source, redirect.Lang, renamed)
                        : null
                );
            if (
                key is null
                || !others.Contains(key.Lang, StringComparer.OrdinalIgnoreCase)
                || !candidates.Contains(PageIds.Fallback(source, key.Lang, language.Prefix))
            )
            {
                continue;
            }

            var translations = await site.TranslationsAsync(key.InternalId);
            if (await site.LinkAsync(translations, language) is not { } target)
            {
                continue;
            }

            return target != id ? new Decision.Moved(target)
                : await site.LoadAsync(Site.Choose(translations, language)!, language) is { } page
                    ? new Decision.Found(page)
                : null;
        }

        return null;
    }

    private Task<(Dictionary<string, PageKey> Pages, Dictionary<string, RedirectRow> Redirects)> FindAsync(
        List<string> ids
    ) =>
        site.Snapshot.Pages.FindBothAsync(
            [.. ids.SelectMany(PageIds.StoredForms)],
            [.. ids.SelectMany(id => RedirectSource.Spellings(id))]
        );
}
