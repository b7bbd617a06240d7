namespace PageLookup.Objects;

/// <summary><c>menu</c>: the levels of the page tree, the named menus, and the way to the current page.</summary>
internal sealed class MenuObject(ObjectScope scope) : TemplateObject
{
    private StandIn? standIn;

    public override bool IsMethod(string name) =>
        name is "structure" or "slice" or "named" or "breadcrumbs" or "branch" or "neighbours";

    public override ValueTask<object?> GetAsync(Member member)
    {
        if (member.Is("structure"))
        {
            return LevelAsync("", Columns("", member.Arguments), member);
        }

        if (member.Is("named"))
        {
            return MenuLinkObject.ListAsync(this, scope, Cell.Text(member.Argument(0)), []);
        }

        if (member.Is("slice"))
        {
            var lineage = Lineage.Normalize(Cell.Text(member.Argument(0)));
            return LevelAsync(lineage, Columns("", member.Arguments?.Skip(1)), member);
        }

        return member switch
        {
            _ when member.Is("breadcrumbs") => BreadcrumbsAsync(Columns("", member.Arguments), member),
            _ when member.Is("branch") => BranchAsync(Columns("", member.Arguments), member),
            _ when member.Is("neighbours") => NeighboursAsync(Columns("", member.Arguments)),
            _ => default,
        };
    }

    /// <summary>Whether a member of the menu or of its items is the same whichever page asks.</summary>
    public static bool IsShared(string member) =>
        member.ToLowerInvariant() is not ("breadcrumbs" or "branch" or "neighbours" or "current" or "ancestor");

    /// <summary>
    /// The text of a loop that reads nothing of its page but <c>current</c> and <c>ancestor</c>, or null if the page is
    /// among its entries. It is rendered once for each language, and again for each branch that it marks.
    /// </summary>
    /// <param name="loop">The parsed loop.</param>
    /// <param name="render">Renders it.</param>
    public async Task<string?> SharedTextAsync(object loop, Func<ValueTask<string>> render)
    {
        var lineage = scope.Page?.Row.Lineage ?? "";
        for (var branch = ""; ; )
        {
            var key = (loop, scope.Language.Tag, scope.Urls.Folder, scope.Urls.Lang, branch);
            var (text, asked) = await scope.Site.Snapshot.SharedAsync(key, () => RenderInAsync(branch, render));
            var deeper = asked
                .Levels.Where(level => level.Length > branch.Length && Lineage.IsWithin(lineage, level))
                .MaxBy(level => level.Length);
            if (deeper is null)
            {
                return scope.Page is { } page && asked.Pages.Contains(page.InternalId) ? null : text;
            }

            branch = deeper;
        }
    }

    private async Task<((string Text, StandIn Asked), long Weight)> RenderInAsync(
        string branch,
        Func<ValueTask<string>> render
    )
    {
        var asked = standIn = new StandIn(branch);
        try
        {
            var text = await render();
            return ((text, asked), (2L * text.Length) + (60L * (asked.Pages.Count + asked.Levels.Count)));
        }
        finally
        {
            standIn = null;
        }
    }

    public bool IsCurrent(long internalId)
    {
        standIn?.Pages.Add(internalId);
        return standIn is null && internalId == scope.Page?.InternalId;
    }

    /// <param name="below">The lineage of an entry's children.</param>
    public bool IsAncestor(string below)
    {
        standIn?.Levels.Add(below);
        return Lineage.IsWithin(standIn?.Lineage ?? scope.Page?.Row.Lineage ?? "", below);
    }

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

    private async ValueTask<object?> BranchAsync(string columns, Member member)
    {
        member.AllowOptions("menu.branch", "limit", "section");
        if (scope.Page is not { } page)
        {
            return new List<object?>();
        }

        var limit = int.CreateSaturating(member.Count("limit") ?? int.MaxValue);
        var branch = new Branch(scope.Site, page, columns);
        var lines = await branch.LinesAsync(limit, await scope.Facts.MayHaveChildrenAsync(page.Row));
        if (member.Flag("section"))
        {
            lines.RemoveAll(line => line.Depth == 1 && (line.IsGap || !branch.LeadsToPage(line.Entry!)));
        }

        return lines.ConvertAll(object? (line) => new Line(ItemOf(line.Entry, columns), line));
    }

    private async ValueTask<object?> NeighboursAsync(string columns)
    {
        var (previous, next) = scope.Page is { } page
            ? await new Branch(scope.Site, page, columns).NeighboursAsync()
            : default;
        return new Dictionary<string, object?>
        {
            ["previous"] = ItemOf(previous, columns),
            ["next"] = ItemOf(next, columns),
        };
    }

    private Item? ItemOf(MenuEntry? entry, string columns) =>
        entry is null ? null : new Item(this, scope, entry, columns);

    private sealed class Line(Item? item, BranchLine line) : TemplateObject
    {
        public override ValueTask<object?> GetAsync(Member member) =>
            member.Is("depth") ? new(line.Depth)
            : member.Is("isGap") ? new(line.IsGap)
            : item?.GetAsync(member) ?? default;
    }

    /// <summary>Stands for any page of a branch that is in no menu, and notes what a loop compares it with.</summary>
    private sealed record StandIn(string Lineage)
    {
        public HashSet<long> Pages { get; } = [];

        public HashSet<string> Levels { get; } = [];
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
                    _ when member.Is("current") => menu.IsCurrent(entry.InternalId),
                    _ when member.Is("ancestor") => menu.IsAncestor(entry.Below),
                    _ => null,
                }
            );
        }
    }
}
