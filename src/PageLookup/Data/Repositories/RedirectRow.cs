using System.ComponentModel.DataAnnotations.Schema;

namespace PageLookup.Data.Repositories;

/// <summary>A row of the redirects table: to a page, or else to a URL.</summary>
internal sealed record RedirectRow(
    [property: Column("pageId")] string StoredId,
    string Lang,
    long? InternalId,
    string Url,
    [property: Column("status")] object? TypedStatus
)
{
    public const int Gone = 410;

    public static readonly int[] Statuses = [301, 302, 307, 308, Gone];

    /// <summary>A status that is none of those known counts as the first.</summary>
    public int Status => Statuses.FirstOrDefault(status => status == Cell.Integer(TypedStatus), Statuses[0]);

    public string Url { get; } = Url.Trim();

    // Before format 2, a column called status is the site's own.
    public static SqlText Select(Table table, long? format)
    {
        var columns = table.SelectEach(
            "r",
            ["pageId", "lang", "internalId", "url", .. format >= 2 ? ["status"] : Array.Empty<string>()]
        );
        return $"SELECT {columns} FROM {table} r";
    }
}
