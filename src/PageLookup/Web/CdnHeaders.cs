using System.Globalization;
using Microsoft.AspNetCore.Http;
using PageLookup.Caching.Cdn;
using PageLookup.Data.Changes;

namespace PageLookup.Web;

/// <summary>Tells a CDN how long it may keep a response, and under which keys.</summary>
internal sealed class CdnHeaders(CdnOptions options, ChangeLog log, SiteDatabase database, TimeProvider clock)
{
    private readonly CdnService? service = CdnService.Of(options.Kind);

    /// <summary>Notes that the response is made of one file on the disk, and of no row.</summary>
    public void NoteFile(HttpContext http, string name)
    {
        if (service is not null)
        {
            http.Dependencies().Complete(ReadSet.Of(log.Generation, Topic.Id(name)));
        }
    }

    public void Apply(IHeaderDictionary headers, Dependencies dependencies)
    {
        if (service is null || dependencies.Audience != Audience.Everyone)
        {
            return;
        }

        var seconds = MayKeep(dependencies) ? SecondsOf(dependencies) : 0;
        SetLifetime(headers, seconds);
        if (seconds > 0)
        {
            headers[service.KeysHeader] = string.Join(service.Separator, CdnKeys.OfResponse(dependencies.Recorded));
        }
    }

    /// <summary>Takes back what <see cref="Apply"/> has allowed.</summary>
    public void Forbid(IHeaderDictionary headers)
    {
        if (service is not null && headers.Remove(service.KeysHeader))
        {
            SetLifetime(headers, 0);
        }
    }

    // Fastly would keep a response that says only no-cache.
    private void SetLifetime(IHeaderDictionary headers, long seconds) =>
        headers[service!.LifetimeHeader] = string.Create(CultureInfo.InvariantCulture, $"max-age={seconds}");

    // The purge for a response that is stale already may have been sent.
    private bool MayKeep(Dependencies dependencies) =>
        dependencies.Recorded.Count > 0
        && dependencies.Recorded.All(log.Holds)
        && dependencies.AreFilesUnchanged
        && !database.Health.IsStalled
        && (service!.FollowsVary || dependencies is { Vary: [] or [Dependencies.Accept], IsVariant: false });

    private long SecondsOf(Dependencies dependencies)
    {
        var untilScheduled = (dependencies.ExpiresAt - clock.GetUtcNow()).TotalSeconds;
        var longest = Math.Min(options.Seconds, dependencies.ServerLifetime?.TotalSeconds ?? options.Seconds);
        return (long)Math.Clamp(untilScheduled, 0, longest);
    }
}
