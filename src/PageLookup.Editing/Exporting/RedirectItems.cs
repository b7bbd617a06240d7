using PageLookup.Editing.Offline;
using PageLookup.Rendering;

namespace PageLookup.Editing.Exporting;

/// <summary>
/// Turns redirects into pages that redirect, and into the lines of <c>_redirects</c>, where the first match wins.
/// </summary>
internal sealed class RedirectItems(OfflineSite site)
{
    public async IAsyncEnumerable<ExportItem> OfAsync(IEnumerable<RedirectRow> redirects)
    {
        List<(RedirectSource Source, RedirectRow Row)> wildcards = [];
        List<string> paths = [];
        foreach (var row in redirects.Where(row => PageIds.IsReachable(row.StoredId)))
        {
            var source = RedirectSource.Parse(row.StoredId);
            if (source.IsWildcard)
            {
                wildcards.Add((source, row));
            }
            else if (source.Query.Length == 0)
            {
                paths.Add(source.Path);
            }
            else if (Line(source, await site.DecideAsync(source.Path, source.Query)) is { } line)
            {
                yield return Rule(line);
            }
        }

        foreach (var path in paths.Concat(site.Site.Languages.All.Select(language => language.Prefix)).Append(""))
        {
            if (ItemFor(path, await site.DecideAsync(path)) is { } item)
            {
                yield return item;
            }
        }

        foreach (var (source, row) in wildcards.OrderByDescending(rule => rule.Source.Path.Length))
        {
            if (
                Line(source, await new RedirectRules(site.Site, site.Urls).FollowAsync(row, source.Path + "*")) is
                { } line
            )
            {
                yield return Rule(line);
            }
        }

        // The URLs that a language had before it moved to its own origin keep working.
        foreach (var language in site.Site.Languages.All.Where(language => site.Urls.PathHere(language.Prefix) is null))
        {
            yield return Rule(
                $"{site.Urls.Folder}/{language.Prefix}/* {site.Urls.Path(language.Prefix + "/")}:splat 301"
            );
        }
    }

    public ExportItem? ItemFor(string path, Decision decision)
    {
        // On a language's own origin, the ids de and de/ are one URL.
        var location = (decision as Decision.Redirect)?.Location(site.Urls);
        if (site.Urls.PathHere(path) is not { } here || location == $"{site.Urls.Folder}/{PageIds.Encode(here)}")
        {
            return null;
        }

        var line = Line(new RedirectSource(path, "", IsWildcard: false), decision);
        return decision is Decision.Redirect redirect
                ? new(FileNames.Of(here, OutputFormat.Html), ItemKind.Redirect, redirect.Location(site.Urls))
                {
                    IsOptional = true,
                    Rule = line,
                }
            : line is null ? null
            : Rule(line);
    }

    private static ExportItem Rule(string line) => new("", ItemKind.Rule, "") { Rule = line };

    private string? Line(RedirectSource source, Decision? decision)
    {
        if (site.Urls.PathHere(source.Path) is not { } here)
        {
            return null;
        }

        var pairs = source
            .Query.Split('&', StringSplitOptions.RemoveEmptyEntries)
            .Select(pair => " " + TypedUrls.EncodeOnce(pair));
        var from =
            $"{site.Urls.Folder}/{PageIds.Encode(PageIds.Clean(here))}"
            + (source.IsWildcard ? "*" : "")
            + string.Concat(pairs);
        return decision switch
        {
            Decision.Gone => $"{from} {site.Urls.Path("404.html")} {RedirectRow.Gone}",
            Decision.Home => null,
            Decision.MovedToUrl to when source.IsWildcard =>
                $"{from} {to.Location(site.Urls).Replace("*", ":splat")} {to.Status}",
            Decision.Redirect to => $"{from} {to.Location(site.Urls)} {to.Status}",
            _ => null,
        };
    }
}
