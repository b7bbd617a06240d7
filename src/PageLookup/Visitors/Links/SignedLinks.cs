using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;
using PageLookup.Common;
using PageLookup.Pages;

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

    /// <summary>
    /// For templates: the URL, the lifetime in seconds or 0 for none, then names and values to add to its query.
    /// </summary>
    internal string Sign(IReadOnlyList<object?> arguments)
    {
        var pairs = arguments
            .Skip(2)
            .Select(Cell.Text)
            .Chunk(2)
            .Select(pair => KeyValuePair.Create(pair[0], pair.ElementAtOrDefault(1)));
        var seconds = Cell.Text(arguments.ElementAtOrDefault(1)) is { Length: > 0 } text
            ? Cell.Integer(text)
                ?? throw new ArgumentException($"A signed link's lifetime is a number of seconds, not '{text}'.")
            : 0;
        return Sign(
            QueryHelpers.AddQueryString(Cell.Text(arguments.ElementAtOrDefault(0)), pairs),
            seconds == 0 ? null : TimeSpan.FromSeconds(seconds)
        );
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
