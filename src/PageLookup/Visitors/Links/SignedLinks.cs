using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;

namespace PageLookup;

/// <summary>What a request's signature says.</summary>
public enum LinkStatus
{
    /// <summary>It has no signature.</summary>
    NotSigned,

    /// <summary>Its path, parameters or signature were changed.</summary>
    Tampered,

    /// <summary>It is genuine, and past its time.</summary>
    Expired,

    /// <summary>It is as it was signed.</summary>
    Valid,
}

/// <summary>
/// Makes and checks links whose path and parameters cannot be changed. The keys are those of Data Protection.
/// </summary>
public sealed class SignedLinks
{
    private const string Parameter = "_signature";

    private readonly HttpContext http;
    private readonly SiteUrls urls;
    private readonly IDataProtector protector;
    private readonly TimeProvider clock;

    internal SignedLinks(HttpContext http, SiteUrls urls, IDataProtectionProvider protection, TimeProvider clock) =>
        (this.http, this.urls, protector, this.clock) = (
            http,
            urls,
            protection.CreateProtector("PageLookup.SignedLinks"),
            clock
        );

    /// <summary>The URL with its signature.</summary>
    /// <param name="url">A path from the site's root or a full URL, with its query.</param>
    /// <param name="lifetime">How long it works. By default, for as long as the keys are kept.</param>
    public string Sign(string url, TimeSpan? lifetime = null)
    {
        // It leads to an action of the application, whose route does not move with a language.
        var link = urls.LinkHere(url).Split('#', 2);
        var (target, query) = link[0].IndexOf('?') is >= 0 and var mark
            ? (link[0][..mark], link[0][mark..])
            : (link[0], "");
        var pairs = Pairs(query).FindAll(pair => pair.Key != Parameter);
        var expires = lifetime is null ? long.MaxValue : (clock.GetUtcNow() + lifetime.Value).ToUnixTimeMilliseconds();
        var path = PathString.FromUriComponent(target.StartsWith('/') ? target : new Uri(target).AbsolutePath);
        byte[] payload = [.. Digest(path, pairs), .. BitConverter.GetBytes(expires)];
        var signed = QueryString.Create(
            pairs.Append(new(Parameter, Base64Url.EncodeToString(protector.Protect(payload))))!
        );
        return target + signed + (link is [_, var fragment] ? "#" + fragment : "");
    }

    /// <summary>
    /// A signed link to the current page. It keeps the request's own parameters only if those are signed, since a
    /// visitor could otherwise have anything signed.
    /// </summary>
    /// <param name="changes">The parameters to set. A null value removes one.</param>
    /// <param name="lifetime">How long it works. By default, for as long as the keys are kept.</param>
    public string SignCurrent(IReadOnlyDictionary<string, string?> changes, TimeSpan? lifetime = null)
    {
        var request = http.Request;
        var isSigned = Verify() == LinkStatus.Valid;
        var kept = Pairs(isSigned ? request.QueryString.Value : null)
            .Where(pair => !changes.Keys.Contains(pair.Key, StringComparer.OrdinalIgnoreCase))
            .Select(pair => KeyValuePair.Create(pair.Key, (string?)pair.Value));
        var url = QueryHelpers.AddQueryString((request.PathBase + request.Path).ToUriComponent(), kept.Concat(changes));

        // The page that refuses a link must not hand out a good one.
        var isRefused = !isSigned && http.GetEndpoint()?.Metadata.GetMetadata<RequireSignedLinkAttribute>() is not null;
        return isRefused ? urls.LinkHere(url) : Sign(url, lifetime);
    }

    /// <summary>Checks the link of the current request.</summary>
    public LinkStatus Verify()
    {
        var pairs = Pairs(http.Request.QueryString.Value);
        var signatures = pairs.FindAll(pair => pair.Key == Parameter);
        if (signatures is [] or [{ Value: "" }])
        {
            return LinkStatus.NotSigned;
        }

        var digest = Digest(http.Request.PathBase + http.Request.Path, pairs.FindAll(pair => pair.Key != Parameter));
        return signatures is not [var signature]
            || Unprotect(signature.Value) is not { } payload
            || !payload.AsSpan().StartsWith(digest)
                ? LinkStatus.Tampered
            : clock.GetUtcNow().ToUnixTimeMilliseconds() >= BitConverter.ToInt64(payload, digest.Length)
                ? LinkStatus.Expired
            : LinkStatus.Valid;
    }

    private static List<KeyValuePair<string, string>> Pairs(string? query)
    {
        List<KeyValuePair<string, string>> pairs = [];
        foreach (var pair in new QueryStringEnumerable(query))
        {
            pairs.Add(new(pair.DecodeName().ToString(), pair.DecodeValue().ToString()));
        }

        return pairs;
    }

    // The sort is stable: values of one name keep their order, since binding takes the first. A proxy may or may not
    // strip the site's folder.
    private byte[] Digest(PathString path, List<KeyValuePair<string, string>> pairs)
    {
        var within = path.StartsWithSegments(
            PathString.FromUriComponent(urls.Folder),
            StringComparison.Ordinal,
            out var rest
        )
            ? rest
            : path;
        var parts = pairs
            .OrderBy(pair => pair.Key, StringComparer.OrdinalIgnoreCase)
            .SelectMany(pair => new[] { pair.Key, pair.Value })
            .Prepend(within.Value ?? "");
        return SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('&', parts.Select(Uri.EscapeDataString))));
    }

    private byte[]? Unprotect(string signature)
    {
        try
        {
            return protector.Unprotect(Base64Url.DecodeFromChars(signature));
        }
        catch (Exception error) when (error is FormatException or CryptographicException)
        {
            return null;
        }
    }
}
