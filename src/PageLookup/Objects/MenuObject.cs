using PageLookup.Data;
using PageLookup.Pages;

namespace PageLookup.Objects;

/// <summary><c>menu.structure</c>, <c>menu.slice</c> and <c>menu.breadcrumbs</c>.</summary>
internal sealed class MenuObject(ObjectScope scope) : TemplateObject
{
    public override bool IsMethod(string name) => name is "structure" or "slice" or "breadcrumbs";

    public override ValueTask<object?> GetAsync(Member member) =>
        member.Is("structure") ? LevelAsync("", Columns("", member.Arguments), member)
        : member.Is("slice")
            ? LevelAsync(
                Lineage.Normalize(Cell.Text(member.Argument(0))),
                Columns("", member.Arguments?.Skip(1)),
                member
            )
        : member.Is("breadcrumbs") ? BreadcrumbsAsync(Columns("", member.Arguments))
        : default;

    /// <summary>Whether a member of the menu or of its items is the same whichever page asks.</summary>
    public static bool IsShared(string member) =>
        member.ToLowerInvariant() is not ("breadcrumbs" or "current" or "ancestor");

    /// <summary>The text of a loop that reads only shared members. It is rendered once for each language, until the database changes.</summary>
    /// <param name="loop">The parsed loop.</param>
    /// <param name="render">Renders it.</param>
    public Task<string> SharedTextAsync(object loop, Func<ValueTask<string>> render) =>
        scope.Site.Snapshot.SharedAsync((loop, scope.Language.Tag, scope.Address.Folder), async () =>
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

    private static MenuLevel With(MenuLevel level, string name, object? value) =>
        name switch
        {
            "limit" => level with { Limit = Count(name, value) },
            "offset" => level with { Offset = Count(name, value) ?? 0 },
            "reverse" => level with { Reverse = value is not (null or false or 0 or 0L or "") },
            _ => throw new ArgumentException($"A menu takes limit:, offset: and reverse:, not {name}:."),
        };

    private static long? Count(string name, object? value) =>
        value is null ? null
        : Cell.Integer(value) is >= 0 and var count ? count
        : throw new ArgumentException($"A menu's {name}: needs a whole number, 0 or more.");

    private async ValueTask<object?> LevelAsync(
        string lineage,
        string columns,
        Member member,
        List<MenuEntry>? above = null
    )
    {
        var level = new MenuLevel(scope.Language.Tag, lineage, columns);
        level = member.NamedArguments?.Aggregate(level, (paged, argument) => With(paged, argument.Key, argument.Value))
            ?? level;
        var entries = await scope.Site.Menus.LevelAsync(level, above);
        return entries.ConvertAll(entry => (object?)new Item(this, scope, entry, columns, entries));
    }

    private async ValueTask<object?> BreadcrumbsAsync(string columns)
    {
        List<object?> way = [];
        if (scope.Page is not { } page)
        {
            return way;
        }

        foreach (var (lineage, rank) in Lineage.Ancestors(page.Lineage))
        {
            var found = await scope.Site.Menus.LevelAsync(
                new MenuLevel(scope.Language.Tag, lineage, columns) { Rank = rank, Limit = 1 }
            );
            way.AddRange(found.Select(entry => new Item(this, scope, entry, columns)));
        }

        string[] names = [.. Enumerable.Repeat("", MenuRepository.FirstWantedColumn), .. columns.Split(',')];
        var row = new Row(names, [.. names.Select(page.Column)]);
        way.Add(
            new Item(
                this,
                scope,
                new MenuEntry(page.PageId, page.InternalId, Lineage.Below(page.Lineage, page.Rank), row),
                columns
            )
        );
        return way;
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

            var row = entry.Row;
            for (var i = MenuRepository.FirstWantedColumn; i < row.Names.Count; i++)
            {
                if (member.Is(row.Names[i]))
                {
                    return new(row[i]);
                }
            }

            return new(
                member.Is("url") ? scope.Address.Path(entry.PageId)
                : member.Is("current") ? entry.InternalId == scope.Page?.InternalId
                : member.Is("ancestor")
                    ? $"{scope.Page?.Lineage},".StartsWith($"{entry.Below},", StringComparison.Ordinal)
                : null
            );
        }
    }
}
