namespace PageLookup.Data;

/// <summary>A row of the redirects table: to a page, or else to a URL.</summary>
internal sealed record RedirectRow(string StoredId, string Lang, long? InternalId, string Url)
{
    public static Sql Select(Table table) =>
        $"SELECT {table.SelectEach("r", "pageId", "lang", "internalId", "url")} FROM {table} r";

    public static RedirectRow Of(Row row) =>
        new(row.Text("pageId"), row.Text("lang"), row.Number("internalId"), row.Text("url").Trim());
}
