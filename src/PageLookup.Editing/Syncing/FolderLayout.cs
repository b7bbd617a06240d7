using PageLookup.Editing.Content;

namespace PageLookup.Editing.Syncing;

/// <summary>
/// Says which file of a folder holds each row, and gives the files' texts. A file's owner is what it stands for: a page
/// in one language, a row of the files table, or one of the site-wide files.
/// </summary>
internal sealed class FolderLayout(SiteContent content, RowMaps maps, string defaultLang, RowNames names)
{
    /// <summary>Holds the rows that belong to a page which has no file in their language.</summary>
    private const string Leftovers = "leftovers.yaml";

    private static readonly Dictionary<string, string> SiteWide = new()
    {
        [Roles.Lang] = "languages.yaml",
        [Roles.Values] = "values.yaml",
        [Roles.Loops] = "loops.yaml",
        [Roles.Menus] = "menus.yaml",
        [Roles.Redirects] = "redirects.yaml",
    };

    // A page's place is written in the file of its first language alone, so that a change to it is one line.
    private readonly Dictionary<long, SiteRow> firsts = content
        .Of(Roles.Pages)
        .GroupBy(row => row.Page!.Value)
        .ToDictionary(
            page => page.Key,
            page =>
                page.FirstOrDefault(row => row.Lang == defaultLang)
                ?? page.MinBy(row => row.Lang, StringComparer.Ordinal)!
        );

    public static IEnumerable<string> SiteWideFiles => SiteWide.Values.Append(Leftovers);

    public bool HasPage(long? id) => id is not null && firsts.ContainsKey(id.Value);

    /// <summary>The key of a page's or a file's row, or else the name of a site-wide file.</summary>
    public string OwnerOf(SiteRow row) =>
        row switch
        {
            { Role: Roles.Pages or Roles.Files } => row.Key,
            { Role: Roles.Redirects } or { Page: null } => SiteWide.GetValueOrDefault(row.Role, Leftovers),
            { Lang: null } => firsts.GetValueOrDefault(row.Page.Value)?.Key ?? Leftovers,
            _ => content.Page(row.Page, row.Lang)?.Key ?? Leftovers,
        };

    public ILookup<string, SiteRow> RowsByOwner() => content.Rows.ToLookup(OwnerOf);

    /// <summary>The text of any file but one of the files table.</summary>
    public string TextOf(string owner, IEnumerable<SiteRow> rows)
    {
        if (content[owner] is { } page)
        {
            var first = firsts[page.Page!.Value];
            return new PageFile(maps).Write(page, rows, first == page ? null : first["pageId"], names);
        }

        var role = SiteWide.FirstOrDefault(pair => pair.Value == owner).Key;
        return Yaml.Write(
            role switch
            {
                Roles.Values => Grouped(rows, row => row.Lang, RowMaps.MapOfValues),
                Roles.Loops => Grouped(rows, row => row.Lang, RowMaps.MapOfLoops),
                null => Grouped(rows, row => row.Role, Listed),
                _ => Listed(rows),
            }
        );
    }

    /// <summary>The rows of a site-wide file.</summary>
    /// <exception cref="FormatException">It is malformed.</exception>
    public static List<SiteRow> Read(string owner, string text, RowMaps maps)
    {
        IEnumerable<SiteRow> RowsOf(string role, object? list) =>
            Yaml.AsList(list, "It").Select(row => maps.RowOf(role, row));

        var value = Yaml.Read(text);
        List<SiteRow> rows =
        [
            .. SiteWide.FirstOrDefault(pair => pair.Value == owner).Key switch
            {
                Roles.Values => Yaml.AsMap(value, "It")
                    .SelectMany(lang => RowMaps.ValuesOf(lang.Value, lang.Key, null)),
                Roles.Loops => Yaml.AsMap(value, "It").SelectMany(lang => RowMaps.LoopsOf(lang.Value, lang.Key, null)),
                null => Yaml.AsMap(value, "It").SelectMany(role => RowsOf(role.Key, role.Value)),
                var role => RowsOf(role, value),
            },
        ];
        return rows.GroupBy(row => row.Key).FirstOrDefault(same => same.Count() > 1) is { } twins
            ? throw new FormatException($"{new RowNames().Of(twins.First())} is there twice")
            : rows;
    }

    private static Map Grouped(
        IEnumerable<SiteRow> rows,
        Func<SiteRow, string?> nameOf,
        Func<IEnumerable<SiteRow>, object> write
    )
    {
        Map map = [];
        foreach (var group in rows.GroupBy(nameOf).OrderBy(group => group.Key, StringComparer.Ordinal))
        {
            map[group.Key ?? ""] = write(group);
        }

        return map;
    }

    private List<object?> Listed(IEnumerable<SiteRow> rows) =>
        [
            .. rows.OrderBy(row => row["menu"], StringComparer.Ordinal)
                .ThenBy(row => Cell.Integer(row["position"]))
                .ThenBy(row => row.Key, StringComparer.Ordinal)
                .Select(maps.MapOf),
        ];
}
