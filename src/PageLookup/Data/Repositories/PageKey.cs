using System.ComponentModel.DataAnnotations.Schema;

namespace PageLookup.Data.Repositories;

/// <summary>A row of the pages table, without its text.</summary>
/// <param name="StoredId">The pageId as stored, leading slash and all.</param>
/// <param name="Lang">Its language.</param>
/// <param name="InternalId">The page across its languages.</param>
internal sealed record PageKey([property: Column("pageId")] string StoredId, string Lang, long InternalId)
{
    private const string UntilLabel = PageRow.Hidden + ".until";

    /// <summary>Its select list, from the pages table under the alias <c>p</c>.</summary>
    public static SqlText Columns(Table pages) => pages.SelectEach("p", "pageId", "lang", "internalId");

    /// <summary>The select item by which <see cref="Show"/> knows when the page <c>p</c> is withdrawn.</summary>
    public static SqlText Until(SiteSchema schema)
    {
        var instant = schema.Pages.Has("unpublishAt") ? schema.Pages.Instant("p", "unpublishAt") : SqlText.Null;
        return $"{instant} AS {schema.Dialect.Quote(UntilLabel)}";
    }

    /// <summary>Notes that the response has text from this page's row.</summary>
    public void Show(Row cells) =>
        ReadSet.Current?.Show(
            new ShownPage(InternalId, Lang),
            Cell.Instant(cells[UntilLabel]) ?? DateTimeOffset.MaxValue
        );

    /// <summary>What the reader of all the translation's columns depends on.</summary>
    public Topic[] WholeRow => [Topic.Page(InternalId), Topic.Cells(InternalId, Lang), Topic.Body(InternalId, Lang)];

    /// <summary>The topics of these pages.</summary>
    public static IEnumerable<Topic> Topics(List<PageKey> keys) => keys.Select(key => Topic.Page(key.InternalId));

    /// <summary>The same, with one more for each translation.</summary>
    public static IEnumerable<Topic> Topics(List<PageKey> keys, Func<long, string, Topic> more) =>
        Topics(keys).Concat(keys.Select(key => more(key.InternalId, key.Lang)));

    /// <summary>Holds for these pages, and for their translations into each other's languages.</summary>
    public static SqlText IsAmong(Table pages, List<PageKey> keys) =>
        $"""
            {pages["p", "lang"]} IN ({SqlText.List(keys.Select(key => key.Lang).Distinct())})
              AND {pages["p", "internalId"]} IN ({SqlText.Ids(keys.Select(key => key.InternalId))})
            """;
}
