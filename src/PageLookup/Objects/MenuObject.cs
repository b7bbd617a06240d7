namespace PageLookup.Objects;

/// <summary><c>menu.structure</c>, <c>menu.slice</c> and <c>menu.breadcrumbs</c>.</summary>
internal sealed class MenuObject(ObjectScope scope) : TemplateObject
{
    public override bool IsMethod(string name) => name is "structure" or "slice" or "breadcrumbs";

    public override ValueTask<object?> GetAsync(Member member)
    {
        if (member.Is("structure"))
        {
            return LevelAsync("", Columns("", member.Arguments), member);
        }

        if (member.Is("slice"))
        {
            var lineage = Lineage.Normalize(Cell.Text(member.Argument(0)));
            return LevelAsync(lineage, Columns("", member.Arguments?.Skip(1)), member);
        }

        return member.Is("breadcrumbs") ? BreadcrumbsAsync(Columns("", member.Arguments), member) : default;
    }

    /// <summary>Whether a member of the menu or of its items is the same whichever page asks.</summary>
    public static bool IsShared(string member) =>
        member.ToLowerInvariant() is not ("breadcrumbs" or "current" or "ancestor");

    /// <summary>
    /// The text of a loop that reads only shared members. It is rendered once for each language, until the database
    /// changes.
    /// </summary>
    /// <param name="loop">The parsed loop.</param>
    /// <param name="render">Renders it.</param>
    public Task<string> SharedTextAsync(object loop, Func<ValueTask<string>> render) =>
        scope.Site.Snapshot.SharedAsync((loop, scope.Language.Tag, scope.Urls.Folder, scope.Urls.Lang), async () =>
        {
            var text = await render();
            return (text, 2L * text.Length);
        });

    // 'a', 'b' and 'a,b' mean the same.
    private static string Columns(string inherited, IEnumerable<object?>? arguments) =>
        arguments is null || arguments.All(inherited.Equals)
            ? inherited
            : string.Join(
                ',',
                arguments
                    .Select(Cell.Text)
                    .Prepend(inherited)
                    .SelectMany(list =>
                        list.Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                    )
                    .Distinct()
            );

    private async ValueTask<object?> LevelAsync(
        string lineage,
        string columns,
        Member member,
        List<MenuEntry>? above = null
    )
    {
        var level = new MenuLevel(scope.Language.Tag, lineage, columns) { Window = WindowOf(member) };
        var entries = await scope.Site.Menus.LevelAsync(level, above);
        return entries.ConvertAll(entry => (object?)new Item(this, scope, entry, columns, entries));
    }

    private static Window WindowOf(Member member)
    {
        member.AllowOptions("A menu", "limit", "offset", "reverse");
        return new Window(member.Count("limit"), member.Count("offset") ?? 0, member.Flag("reverse"));
    }

    private async ValueTask<object?> BreadcrumbsAsync(string columns, Member member)
    {
        if (scope.Page is not { } page)
        {
            return new List<object?>();
        }

        List<MenuEntry> way = [];
        foreach (var (lineage, rank) in Lineage.Ancestors(page.Row.Lineage))
        {
            var ancestor = new MenuLevel(scope.Language.Tag, lineage, columns)
            {
                Rank = rank,
                Window = new(Limit: 1),
                HasHiddenPages = true,
            };
            way.AddRange(await scope.Site.Menus.LevelAsync(ancestor));
        }

        var names = columns.Split(',');
        var below = Lineage.Below(page.Row.Lineage, page.Row.Rank);
        way.Add(new MenuEntry(page.PageId, page.InternalId, below, new Row(names, [.. names.Select(page.Column)])));
        return WindowOf(member).Apply(way).ConvertAll(entry => (object?)new Item(this, scope, entry, columns));
    }

    private sealed class Item(
        MenuObject menu,
        ObjectScope scope,
        MenuEntry entry,
        string columns,
        List<MenuEntry>? siblings = null
    ) : TemplateObject
    {
        public override bool IsMethod(string name) => name == "structure";

        public override ValueTask<object?> GetAsync(Member member)
        {
            if (member.Is("pageId"))
            {
                return new(entry.PageId);
            }

            if (member.Is("structure"))
            {
                // The original ignores an inner call's own columns.
                return menu.LevelAsync(
                    entry.Below,
                    member.IsClassic ? columns : Columns(columns, member.Arguments),
                    member,
                    siblings
                );
            }

            if (entry.Columns.TryGet(member.Name, member.IgnoreCase, out var cell))
            {
                return new(cell);
            }

            return new(
                member switch
                {
                    _ when member.Is("url") => scope.PathOf(entry.PageId),
                    _ when member.Is("current") => entry.InternalId == scope.Page?.InternalId,
                    _ when member.Is("ancestor") => $"{scope.Page?.Row.Lineage},".StartsWith(
                        $"{entry.Below},",
                        StringComparison.Ordinal
                    ),
                    _ => null,
                }
            );
        }
    }
}
