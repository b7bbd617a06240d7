using System.Security.Cryptography;

namespace PageLookup.Editing.Content;

/// <summary>Reads a site's rows for a merge, within the caller's transaction.</summary>
internal sealed class ContentReader(EditingConnection database)
{
    private const int MaxNamedPages = 500;

    private readonly SiteSchema schema = database.Schema;

    private Table[] OfPages => [schema.Pages, schema.Values, schema.Loops, schema.Tags];

    public static SiteRow FileRow(string role, string path, Func<byte[]> read) =>
        new(role, ("path", path), ("content", Convert.ToHexStringLower(SHA256.HashData(read())))) { Bytes = read };

    /// <summary>Gives rows of the structure their parents in the place of their lineages.</summary>
    /// <param name="nodes">The rows.</param>
    /// <param name="paths">The pages that their lineages may name. These rows are added.</param>
    public static List<SiteRow> WithParents(List<SiteRow> nodes, Dictionary<string, string?> paths)
    {
        static string LevelOf(SiteRow node) => Lineage.Normalize(node["lineage"] ?? "");

        foreach (var node in nodes.OrderByDescending(node => node.Page))
        {
            paths[Lineage.Below(LevelOf(node), Cell.Integer(node[SiteRow.Rank]) ?? 0)] = node[SiteRow.Id];
        }

        string? ParentAt(string level) =>
            level.Length == 0 ? null : paths.GetValueOrDefault(level) ?? SiteRow.Orphaned + level;

        return nodes.ConvertAll(node => node.Without("lineage").With(SiteRow.Parent, ParentAt(LevelOf(node))));
    }

    /// <summary>Every row, one at a time.</summary>
    public IEnumerable<SiteRow> All()
    {
        var ofPages = OfPages.SelectMany(table => Read(table, $"1 = 1"));
        return Shared().Concat(ofPages).Concat(Files(null));
    }

    /// <summary>
    /// The tree and the site-wide rows, and of each page only its id. <see cref="Complete"/> adds more.
    /// </summary>
    public SiteContent Outline()
    {
        var ids = Read(schema.Pages, $"1 = 1", ["pageId", "lang", SiteRow.Id]);
        var siteWide = new[] { schema.Values, schema.Loops }.SelectMany(table =>
            Read(table, $"{table["t", SiteRow.Id]} IS NULL")
        );
        return new SiteContent(Shared().Concat(ids).Concat(siteWide));
    }

    /// <summary>Adds to an outline all that belongs to the pages and files of some rows.</summary>
    public void Complete(SiteContent outline, IReadOnlyCollection<SiteRow> wanted)
    {
        var pages = wanted.Select(row => row.Page).OfType<long>().ToHashSet();
        SqlText IsWanted(Table table) =>
            pages.Count > MaxNamedPages
                ? (SqlText)$"1 = 1"
                : (SqlText)$"{table["t", SiteRow.Id]} IN ({SqlText.Numbers(pages)})";

        var rows = pages.Count == 0 ? [] : OfPages.SelectMany(table => Read(table, IsWanted(table)));
        var paths = wanted.Where(row => row.Role == Roles.Files).Select(row => row["path"]!).ToHashSet();
        foreach (var row in rows.Concat(paths.Count == 0 ? [] : Files(paths)))
        {
            outline.Put(row);
        }
    }

    /// <summary>The values that say where pages were imported from.</summary>
    public List<SiteRow> Marks() =>
        [.. Read(schema.Values, $"{schema.Values["t", "param"]} = {PageRecord.OriginParam}")];

    /// <summary>
    /// The internalIds that the history knows. A deleted page may be brought back, so its id stays taken.
    /// </summary>
    public IEnumerable<long> RecordedIds() =>
        database.Query<long>($"SELECT DISTINCT internalId FROM {schema.History} WHERE internalId IS NOT NULL");

    private IEnumerable<SiteRow> Shared()
    {
        var menus = Read(schema.Menus, $"1 = 1").ToList();
        if (menus.CountBy(row => row.Key).Any(same => same.Value > 1))
        {
            var twin = menus.GroupBy(row => row.Key).First(same => same.Count() > 1).First();
            throw new EditingException(
                $"The menu {twin["menu"]} has two rows at the position {twin["position"]}. Give one of them another."
            );
        }

        var nodes = WithParents([.. Read(schema.Structure, $"1 = 1")], []);
        return Read(schema.Lang, $"1 = 1").Concat(nodes).Concat(Read(schema.Redirects, $"1 = 1")).Concat(menus);
    }

    private IEnumerable<SiteRow> Read(Table table, SqlText test, string[]? only = null)
    {
        if (!table.Exists)
        {
            yield break;
        }

        var columns = CellTexts.ColumnsOf(table).Where(one => only?.Contains(one.Name) != false).ToList();
        var kinds = columns.ConvertAll(one => CellTexts.KindOf(table, one.Column));
        var items = columns.Select(
            (one, index) =>
                kinds[index] == ColumnKind.Bytes
                    ? schema.Dialect.SelectBytes(table["t", one.Name])
                    : table.Select("t", one.Name)
        );
        foreach (var row in database.Stream($"SELECT {SqlText.Join(", ", items)} FROM {table} t WHERE {test}"))
        {
            Cells cells = [];
            for (var index = 0; index < columns.Count; index++)
            {
                var name = columns[index].Name;
                cells[name] = CellTexts.Of(kinds[index], row[index]) ?? table.Description.Find(name)?.InPlaceOfNull;
            }

            yield return new SiteRow(table.Role, cells);
        }
    }

    // A server's version is the digest already, which saves reading the bytes.
    private IEnumerable<SiteRow> Files(HashSet<string>? paths)
    {
        if (!schema.Files.Exists)
        {
            yield break;
        }

        var files = new FileWriter(database);
        var hasDigests = schema.Files.Find("version")!.IsGenerated;
        var rows = database.Query<(string Path, string Version)>($"SELECT path, version FROM {schema.Files}");
        foreach (var (path, version) in rows.Where(row => paths?.Contains(row.Path) != false))
        {
            byte[] Bytes() => files.Find(path) ?? [];
            yield return hasDigests
                ? new SiteRow(Roles.Files, ("path", path), ("content", version)) { Bytes = Bytes }
                : FileRow(Roles.Files, path, Bytes);
        }
    }
}
