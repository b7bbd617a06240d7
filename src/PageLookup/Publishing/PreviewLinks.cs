using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;

namespace PageLookup.Publishing;

/// <summary>
/// Signs and checks links to unpublished pages. The tool and the servers share only a key, so this is a plain HMAC.
/// </summary>
internal sealed class PreviewLinks(string? key, TimeProvider clock)
{
    public const string Route = PageIds.OwnFolder + "preview";

    public string Create(SiteUrls urls, Page page, TimeSpan lifetime)
    {
        var pageId = page.PageId;
        var expires = Cell.Text((clock.GetUtcNow() + lifetime).ToUnixTimeSeconds());
        var query = $"page={Uri.EscapeDataString(pageId)}&expires={expires}&signature={Sign(pageId, expires)}";
        return TypedUrls.WithQuery(urls.Locate(pageId, page.Lang).Home.Absolute(Route), query);
    }

    /// <summary>Why the link shows nothing, or null if it is good.</summary>
    public string? Refusal(string pageId, string expires, string signature) =>
        string.IsNullOrEmpty(key) ? "Previews are off on this server."
        : !expires.All(char.IsAsciiDigit) || !Secret.Matches(signature, Sign(pageId, expires))
            ? "This preview link is not valid."
        : !(clock.GetUtcNow().ToUnixTimeSeconds() < Cell.Integer(expires)) ? "This preview link has expired."
        : null;

    private string Sign(string pageId, string expires) =>
        Base64Url.EncodeToString(
            HMACSHA256.HashData(Encoding.UTF8.GetBytes(key!), Encoding.UTF8.GetBytes($"{expires}\n{pageId}"))
        );
}
