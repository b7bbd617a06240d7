using System.Collections.Concurrent;
using PageLookup.Pages;
using PageLookup.Publishing;
using PageLookup.Publishing.Sitemaps;

namespace PageLookup.Editing.Checking;

/// <summary>Says whether the site answers at a path, and remembers the latest answers.</summary>
internal sealed class LinkTargets(OfflineSite site)
{
    private const int MaxRemembered = 50_000;

    private readonly ConcurrentDictionary<string, bool> known = new(StringComparer.Ordinal);
    private int remembered;

    public async ValueTask<bool> ExistsAsync(string path)
    {
        if (known.TryGetValue(path, out var exists))
        {
            return exists;
        }

        if (Interlocked.Increment(ref remembered) % MaxRemembered == 0)
        {
            known.Clear();
        }

        exists =
            path is Sitemap.FileName or Robots.FileName
            || path.StartsWith(PageIds.OwnFolder, StringComparison.Ordinal)
            || site.Files.Find(path) is not null
            || await site.DecideAsync(path) is not Decision.Missing;
        known[path] = exists;
        return exists;
    }
}
