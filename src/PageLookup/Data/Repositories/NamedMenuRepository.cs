namespace PageLookup.Data.Repositories;

/// <summary>A row of the menus table. Its language is empty if it is for all.</summary>
internal sealed record LinkRow(string Menu, string Lang, long Position, string Link, string Title, string Submenu);

/// <summary>Reads the menus table, which may be absent.</summary>
internal sealed class NamedMenuRepository(Snapshot snapshot)
{
    private readonly Table menus = snapshot.Schema.Menus;

    public Task<List<LinkRow>> AllAsync() => WhereAsync($"1 = 1");

    /// <summary>One menu as the readers of a language have it, in order.</summary>
    public async Task<List<LinkRow>> OfAsync(string menu, string lang)
    {
        var rows = await WhereAsync($"{menus["m", "menu"]} = {menu}");
        return
        [
            .. rows.Where(row => row.Lang.Length == 0 || row.Lang.Equals(lang, StringComparison.OrdinalIgnoreCase))
                .GroupBy(row => row.Position)
                .OrderBy(place => place.Key)
                .SelectMany(place =>
                    place.Where(row => row.Lang.Length > 0).ToList() is [_, ..] own ? own : [.. place]
                ),
        ];
    }

    // A unique key lets several rows for all languages share a position, so the link orders those.
    private async Task<List<LinkRow>> WhereAsync(SqlText test)
    {
        if (!menus.Exists)
        {
            return [];
        }

        var columns = menus.SelectEach("m", "menu", "lang", "position", "link", "title", "submenu");
        var rows = await snapshot.QueryAsync<LinkRow>(
            $"SELECT {columns} FROM {menus} m WHERE {test}",
            new(Topic.Table(menus.Role))
        );
        return [.. rows.OrderBy(row => row.Link, StringComparer.Ordinal)];
    }
}
