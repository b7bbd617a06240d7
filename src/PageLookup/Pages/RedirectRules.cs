namespace PageLookup.Pages;

/// <summary>
/// Finds the redirects with a query or a star. It asks for every source that could match, so it never scans.
/// </summary>
internal sealed class RedirectRules(Site site, SiteUrls urls)
{
    public const int MaxSegments = 20;
    public const int MaxParameters = 10;

    /// <summary>Where a row leads, or null if it leads nowhere or back to the path that was asked for.</summary>
    public async Task<Decision?> FollowAsync(RedirectRow redirect, string path)
    {
        if (redirect.Status == RedirectRow.Gone)
        {
            return new Decision.Gone();
        }

        if (redirect.InternalId is { } internalId)
        {
            var language = redirect.Lang.Length > 0 ? site.Languages[redirect.Lang] : site.DefaultLanguage;
            if (
                await site.LinkAsync(await site.TranslationsAsync(internalId), language) is { } target
                && target != path
            )
            {
                return new Decision.Moved(target, redirect.Status);
            }
        }

        return redirect.Url.Length > 0 ? new Decision.MovedToUrl(redirect.Url, redirect.Status) : null;
    }

    /// <summary>
    /// The rule for the whole query, else for its first parameters, else for any one of them. The parameters that the
    /// rule does not name go along with the visitor.
    /// </summary>
    public async Task<Decision?> ByQueryAsync(string path, string query)
    {
        var pairs = query.Split('&', StringSplitOptions.RemoveEmptyEntries);
        var early = pairs.Take(MaxParameters).ToArray();
        string[][] parts =
        [
            pairs,
            .. early.Select((_, dropped) => early[..^dropped]),
            .. early.Select(pair => new[] { pair }),
        ];
        string[] paths = [path, path.EndsWith('/') ? path[..^1] : path + "/"];
        var sources = parts
            .SelectMany(part => paths.Select(form => (Path: form, Ending: "?" + string.Join('&', part), Part: part)))
            .Where(source => source.Path.Length + source.Ending.Length <= PageIds.MaxLength)
            .ToList();
        if (await FindFirstAsync(sources.ConvertAll(source => (source.Path, source.Ending))) is not var (index, row))
        {
            return null;
        }

        var decision = await FollowAsync(row, path);
        var others = pairs.Where(pair => !sources[index].Part.Contains(pair));
        return decision is Decision.Redirect redirect ? redirect with { Query = string.Join('&', others) } : decision;
    }

    /// <summary>The longest wildcard for a path, by its source, and where it leads.</summary>
    public async Task<(string Source, Decision Decision)?> ByWildcardAsync(string path)
    {
        var segments = path.Length > PageIds.MaxLength ? [] : path.Split('/');
        var starts = Enumerable
            .Range(0, Math.Min(segments.Length, MaxSegments) + 1)
            .Reverse()
            .Select(count => string.Concat(segments.Take(count).Select(segment => segment + "/")))
            .ToList();
        if (
            segments.Length == 0
            || await FindFirstAsync(starts.ConvertAll(start => (start, "*"))) is not var (index, row)
        )
        {
            return null;
        }

        var rest = path[Math.Min(starts[index].Length, path.Length)..];
        return await FollowAsync(row, path) switch
        {
            Decision.MovedToUrl moved => (row.StoredId, moved with { Url = Fill(urls.LinkHere(moved.Url), rest) }),
            { } other => (row.StoredId, other),
            null => null,
        };
    }

    // The host was settled before this, and a match is encoded and has no slash to start with, so it cannot name
    // another.
    private static string Fill(string link, string match) =>
        link.LastIndexOf('*') is >= 0 and var star
            ? link[..star] + PageIds.Encode(PageIds.Clean(match)) + link[(star + 1)..]
            : link;

    private async Task<(int Index, RedirectRow Row)?> FindFirstAsync(List<(string Path, string Ending)> sources)
    {
        var spellings = sources.ConvertAll(source => RedirectSource.Spellings(source.Path, source.Ending).ToList());
        var found = await site.Snapshot.Pages.FindRedirectsAsync(spellings.SelectMany(ids => ids));
        var index = spellings.FindIndex(ids => ids.Exists(found.ContainsKey));
        return index < 0 ? null : (index, found[spellings[index].First(found.ContainsKey)]);
    }
}
