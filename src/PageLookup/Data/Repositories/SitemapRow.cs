using System.ComponentModel.DataAnnotations.Schema;

namespace PageLookup.Data.Repositories;

/// <summary>What the sitemap says of a page. The last two are in milliseconds since 1970.</summary>
internal sealed record SitemapRow(
    [property: Column("pageId")] string StoredId,
    string Lang,
    long InternalId,
    DateTime? Lastmod,
    string Changefreq,
    double? Priority,
    double? EditedAt,
    double? PublishedAt
)
{
    public PageKey Key => new(StoredId, Lang, InternalId);

    /// <summary>
    /// The latest of the date that an editor stated, the last recorded edit and the day that it appeared.
    /// </summary>
    public DateTime? Modified =>
        new[] { Lastmod, Cell.Instant(EditedAt)?.UtcDateTime, Cell.Instant(PublishedAt)?.UtcDateTime }.Max();
}
