using System.Globalization;
using Microsoft.AspNetCore.Http;
using Microsoft.Net.Http.Headers;
using PageLookup.Caching;

namespace PageLookup.Web;

/// <summary>Says how long a browser may keep a page: for its <c>changefreq</c>, and never past the next scheduled instant.</summary>
internal sealed class ExpiryHeaders(TimeProvider clock)
{
    // Formatting these takes longer than the rest of a hit, and they change only once a second.
    private readonly Expiry?[] expiries = new Expiry?[31];

    public void Apply(IHeaderDictionary headers, RenderedPage page, bool isGuarded)
    {
        if (page.Lifetime is not { } lifetime)
        {
            if (isGuarded)
            {
                headers.CacheControl = "private";
            }

            return;
        }

        var now = clock.GetUtcNow();
        var seconds = (long)Math.Clamp((page.NextScheduled - now).TotalSeconds, 0, lifetime.TotalSeconds);
        ref var slot = ref expiries[seconds % expiries.Length];
        var expiry = slot;
        if (expiry?.Second != now.ToUnixTimeSeconds() || expiry.Seconds != seconds)
        {
            var expires = seconds == 0 ? DateTimeOffset.UnixEpoch : now.AddSeconds(seconds);
            var maxAge = string.Create(CultureInfo.InvariantCulture, $"max-age={seconds}");
            slot = expiry = new Expiry(now.ToUnixTimeSeconds(), seconds, maxAge, HeaderUtilities.FormatDate(expires));
        }

        headers.CacheControl = isGuarded ? "private, " + expiry.CacheControl : expiry.CacheControl;
        headers.Expires = expiry.Expires;
    }

    private sealed record Expiry(long Second, long Seconds, string CacheControl, string Expires);
}
