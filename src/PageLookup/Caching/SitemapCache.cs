using System.Buffers.Text;
using System.IO.Compression;
using System.Security.Cryptography;
using Microsoft.Extensions.Caching.Memory;
using PageLookup.Data.Changes;
using PageLookup.Publishing.Sitemaps;

namespace PageLookup.Caching;

/// <summary>A file of the sitemap. Only its gzip form is kept, which is a few percent of its size.</summary>
internal sealed record SitemapFile(byte[] Gzip, ReadSet Reads, DateTimeOffset ValidUntil)
{
    /// <summary>It depends on nothing but the content.</summary>
    public string Digest { get; } = Base64Url.EncodeToString(SHA256.HashData(Gzip).AsSpan(0, 15));
}

/// <summary>
/// Keeps each file of the sitemap until a page in it changes. It writes one at a time, which bounds the memory.
/// </summary>
internal sealed class SitemapCache(
    SnapshotSource snapshots,
    PageSettings settings,
    ChangeLog log,
    PageStore pages,
    SiteDatabase database,
    TimeProvider clock
) : IDisposable
{
    private const long MaxBytes = 32 << 20;

    // Past this many changed pages, a query for each is slower than reading them all.
    private const int MaxMeasuredAgain = 5000;

    private readonly MemoryCache files = new(new MemoryCacheOptions { SizeLimit = MaxBytes });
    private readonly SemaphoreSlim turn = new(1);
    private readonly Dictionary<string, Measured> measuredByOrigin = [];

    /// <summary>A part, or with null /sitemap.xml. It is null for a part that has no pages.</summary>
    public async Task<SitemapFile?> GetAsync(SiteUrls urls, SitemapPart? part, CancellationToken cancellation)
    {
        var key = (urls, part);
        var known = files.Get<SitemapFile>(key);
        if (known is not null && (IsFresh(known) || (database.Health.IsStalled && MayStandIn(known))))
        {
            return known;
        }

        await turn.WaitAsync(cancellation);
        try
        {
            if (files.Get<SitemapFile>(key) is { } newer && IsFresh(newer))
            {
                return newer;
            }

            var file = await WriteAsync(urls, part);
            files.Remove(key);
            return file is not null && pages.IsOn
                ? files.Set(key, file, new MemoryCacheEntryOptions { Size = file.Gzip.Length + 1000 })
                : file;
        }
        catch (DatabaseUnavailableException) when (known is not null && MayStandIn(known))
        {
            return known;
        }
        finally
        {
            turn.Release();
        }
    }

    public void Dispose()
    {
        files.Dispose();
        turn.Dispose();
    }

    private bool IsFresh(SitemapFile file) => log.Holds(file.Reads) && clock.GetUtcNow() < file.ValidUntil;

    // It names too many pages to ask for each, so any change that the history does not explain counts against it.
    private bool MayStandIn(SitemapFile file)
    {
        var now = clock.GetUtcNow();
        return now < file.ValidUntil && file.Reads.ReadAt >= log.ResetAt && !log.Withdrawals.Affect(file.Reads, now);
    }

    // It goes on when its reader has left, since others are waiting for the same file.
    private async Task<SitemapFile?> WriteAsync(SiteUrls urls, SitemapPart? part)
    {
        var reads = new ReadSet();
        reads.Record();
        var site = await Site.OpenAsync(snapshots, settings);
        var sitemap = new Sitemap(site, urls);
        if (part is not null && !await sitemap.HasAsync(part, CancellationToken.None))
        {
            return null;
        }

        using var output = new MemoryStream();
        await using (var gzip = new GZipStream(output, new ZLibCompressionOptions { CompressionLevel = 3 }))
        {
            await (
                part is null
                    ? sitemap.WriteAsync(
                        sitemap.Divide(await SizesAsync(site, urls, reads)),
                        gzip,
                        CancellationToken.None
                    )
                    : sitemap.WriteAsync(part, gzip, CancellationToken.None)
            );
        }

        reads.Close(site.Snapshot.Generation);
        return new SitemapFile(output.ToArray(), reads, site.Snapshot.ValidUntil);
    }

    private async Task<SitemapSizes> SizesAsync(Site site, SiteUrls urls, ReadSet reads)
    {
        // An application's own query numbers its rows, and may read any table.
        var snapshot = site.Snapshot;
        var isOwnQuery = database.Settings.SitemapQuery is not null;
        reads.AddRange(long.MinValue, long.MaxValue);
        if (isOwnQuery)
        {
            reads.Add(Topic.Anything);
        }

        var origin = SitemapSizes.Basis(urls).Origin;
        var last = measuredByOrigin.GetValueOrDefault(origin);
        var changed =
            last is { } earlier
            && snapshot.Now < earlier.ValidUntil
            && pages.IsOn
            && (!isOwnQuery || earlier.Generation == snapshot.Generation)
                ? ChangedSince(earlier.Generation)
                : null;
        var sizes = changed is { Count: <= MaxMeasuredAgain }
            ? last!.Sizes
            : await SitemapSizes.MeasureAsync(site, urls);
        foreach (var id in sizes == last?.Sizes && !isOwnQuery ? changed! : new HashSet<long>())
        {
            await sizes.MeasureAsync(site, new SitemapPart(id, id));
        }

        measuredByOrigin[origin] = new Measured(sizes, snapshot.Generation, snapshot.ValidUntil);
        return sizes;
    }

    private IReadOnlySet<long>? ChangedSince(long generation) =>
        log.Since(generation) is { IsComplete: true } changes ? changes.Known : null;

    private sealed record Measured(SitemapSizes Sizes, long Generation, DateTimeOffset ValidUntil);
}
