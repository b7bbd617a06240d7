using System.ComponentModel.DataAnnotations.Schema;
using PageLookup.Common;
using PageLookup.Data.Schema;

namespace PageLookup.Data.Repositories;

/// <summary>What the sitemap says of a page. <c>EditedAt</c> is in milliseconds since 1970.</summary>
internal sealed record SitemapRow(
    [property: Column("pageId")] string StoredId,
    string Lang,
    long InternalId,
    DateTime? Lastmod,
    string Changefreq,
    double? Priority,
    double? EditedAt
)
{
    public PageKey Key => new(StoredId, Lang, InternalId);

    /// <summary>The later of the date that an editor stated and the last recorded edit.</summary>
    public DateTime? Modified => new[] { Lastmod, Cell.Instant(EditedAt)?.UtcDateTime }.Max();
}
