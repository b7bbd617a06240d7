using System.ComponentModel.DataAnnotations.Schema;
using PageLookup.Data.Schema;
using PageLookup.Data.Sql;

namespace PageLookup.Data.Repositories;

/// <summary>A row of the redirects table: to a page, or else to a URL.</summary>
internal sealed record RedirectRow(
    [property: Column("pageId")] string StoredId,
    string Lang,
    long? InternalId,
    string Url
)
{
    public string Url { get; } = Url.Trim();

    public static SqlText Select(Table table) =>
        $"SELECT {table.SelectEach("r", "pageId", "lang", "internalId", "url")} FROM {table} r";
}
