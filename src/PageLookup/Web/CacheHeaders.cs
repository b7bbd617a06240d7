using System.Globalization;
using Microsoft.AspNetCore.Http;
using Microsoft.Net.Http.Headers;

namespace PageLookup.Web;

/// <summary>Puts a response's dependencies into <c>Cache-Control</c>, <c>Expires</c> and <c>Vary</c>.</summary>
internal sealed class CacheHeaders(TimeProvider clock)
{
    public const string NoCache = "no-cache";
    public const string Private = "private, no-store";

    private const string ForEver = "max-age=31536000, immutable";

    // Formatting these takes longer than the rest of a hit, and they change only once a second.
    private readonly Expiry?[] expiries = new Expiry?[31];

    public static void AddVary(IHeaderDictionary headers, string name)
    {
        if (headers.Vary.Count == 0)
        {
            headers.Vary = name;
        }
        else if (headers.Vary == Dependencies.Accept && name == HeaderNames.AcceptEncoding)
        {
            // Nearly every page of a site with Markdown has these two.
            headers.Vary = "Accept, Accept-Encoding";
        }
        else if (!headers.GetCommaSeparatedValues(HeaderNames.Vary).Contains(name, StringComparer.OrdinalIgnoreCase))
        {
            headers.Vary = $"{headers.Vary}, {name}";
        }
    }

    public void Apply(IHeaderDictionary headers, Dependencies dependencies)
    {
        foreach (var name in dependencies.Vary)
        {
            AddVary(headers, name);
        }

        if (dependencies.IsPrivate)
        {
            headers.CacheControl = Private;
            if (dependencies.IsSearch)
            {
                headers["X-Robots-Tag"] = "noindex";
            }

            return;
        }

        var reuse = dependencies.IsImmutable ? ForEver : NoCache;
        if (dependencies.BrowserLifetime is { } lifetime)
        {
            var expiry = ExpiryOf(lifetime, dependencies.ExpiresAt);
            headers.Expires = expiry.Expires;
            reuse = expiry.MaxAge;
        }

        headers.CacheControl = dependencies.Audience == Audience.Everyone ? reuse : "private, " + reuse;
    }

    private Expiry ExpiryOf(TimeSpan lifetime, DateTimeOffset latest)
    {
        var now = clock.GetUtcNow();
        var seconds = (long)Math.Clamp((latest - now).TotalSeconds, 0, lifetime.TotalSeconds);
        var slot = seconds % expiries.Length;
        if (expiries[slot] is { } known && known.MadeAt == now.ToUnixTimeSeconds() && known.Seconds == seconds)
        {
            return known;
        }

        var expires = seconds == 0 ? DateTimeOffset.UnixEpoch : now.AddSeconds(seconds);
        var maxAge = string.Create(CultureInfo.InvariantCulture, $"max-age={seconds}");
        var expiry = new Expiry(now.ToUnixTimeSeconds(), seconds, maxAge, HeaderUtilities.FormatDate(expires));
        expiries[slot] = expiry;
        return expiry;
    }

    private sealed record Expiry(long MadeAt, long Seconds, string MaxAge, string Expires);
}
