using System.Collections.Concurrent;
using PageLookup.Cli.Serving;
using PageLookup.Pages;
using PageLookup.Rendering;
using PageLookup.Sitemaps;

namespace PageLookup.Cli.Checking;

/// <summary>Says whether the site answers at a path, and remembers the latest answers.</summary>
internal sealed class LinkTargets(OfflineSite site)
{
    private const int MostRemembered = 50_000;

    private readonly ConcurrentDictionary<string, bool> known = new(StringComparer.Ordinal);
    private int remembered;

    public async ValueTask<bool> ExistsAsync(string path)
    {
        if (known.TryGetValue(path, out var exists))
        {
            return exists;
        }

        if (Interlocked.Increment(ref remembered) % MostRemembered == 0)
        {
            known.Clear();
        }

        return known[path] =
            path is Sitemap.FileName or Robots.FileName
            || path.StartsWith(PageIds.OwnFolder, StringComparison.Ordinal)
            || site.HasFile(path)
            || await site.Resolver.ResolveAsync(path) is not Decision.Missing
            || site.Get<FilePages>().Match(path) is not null;
    }
}
