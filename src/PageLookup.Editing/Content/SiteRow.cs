namespace PageLookup.Editing.Content;

/// <summary>The names of the tables whose rows are merged.</summary>
internal static class Roles
{
    public const string Structure = "structure";
    public const string Pages = "pages";
    public const string Lang = "lang";
    public const string Values = "values";
    public const string Loops = "loops";
    public const string Redirects = "redirects";
    public const string Tags = "tags";
    public const string Menus = "menus";
    public const string Files = "files";

    /// <summary>It is no table. Its rows stand for the static files that an import has copied.</summary>
    public const string Disk = "disk";
}

/// <summary>
/// The cells of a row as texts that are the same from every source. One that is absent is left as it is.
/// </summary>
internal sealed class Cells() : OrderedDictionary<string, string?>(StringComparer.OrdinalIgnoreCase);

/// <summary>
/// A row of one of the site's tables, which never changes. A row of the structure has the internalId of its
/// <c>parent</c> in the place of its lineage, and a file has a digest as its <c>content</c>.
/// </summary>
internal sealed class SiteRow(string role, Cells cells)
{
    public const string Id = "internalId";
    public const string Parent = "parent";
    public const string Rank = "rank";

    /// <summary>An instruction for a row of the structure: its place among its siblings, from 1.</summary>
    public const string Position = "position";

    /// <summary>Starts the parent of a row whose lineage names no row. That lineage follows.</summary>
    public const char Orphaned = '?';

    private static readonly Dictionary<string, string[]> KeyColumns = SiteTables
        .All.Select(table => (table.Role, table.Identity))
        .Append((Roles.Disk, ["path"]))
        .ToDictionary();

    public SiteRow(string role, params ReadOnlySpan<(string Column, string? Text)> cells)
        : this(role, CellsOf(cells)) { }

    public string Role => role;

    public IReadOnlyDictionary<string, string?> Cells => cells;

    /// <summary>Tells it from every other row of the site.</summary>
    public string Key => field ??= KeyOf(role, Array.ConvertAll(KeyColumnsOf(role), column => this[column]));

    /// <summary>The page that it belongs to or leads to, in all languages.</summary>
    public long? Page => Cell.Integer(this[Id]);

    public long? ParentPage => role == Roles.Structure ? Cell.Integer(this[Parent]) : null;

    public string? Lang => this["lang"];

    /// <summary>Reads the bytes of a file.</summary>
    public Func<byte[]>? Bytes { get; init; }

    public string? this[string column] => cells.TryGetValue(column, out var text) ? text : null;

    public static string[] KeyColumnsOf(string role) => KeyColumns[role];

    public static string KeyOf(string role, params string?[] key) =>
        $"{role}\0{string.Join('\0', key.Select(part => part ?? "\u0001"))}";

    public SiteRow With(string column, string? text) => With([new(column, text)]);

    public SiteRow With(IEnumerable<KeyValuePair<string, string?>> changes, Func<byte[]>? bytes = null)
    {
        Cells copy = [];
        foreach (var (column, text) in cells.Concat(changes))
        {
            copy[column] = text;
        }

        return new SiteRow(role, copy) { Bytes = bytes ?? Bytes };
    }

    public SiteRow Without(string column) =>
        new(role, CellsOf([.. cells.Where(cell => cell.Key != column).Select(cell => (cell.Key, cell.Value))]));

    /// <summary>The columns of this row whose cells differ in another.</summary>
    public IEnumerable<string> DifferencesFrom(SiteRow other) =>
        ReferenceEquals(this, other) ? [] : cells.Where(cell => cell.Value != other[cell.Key]).Select(cell => cell.Key);

    public bool IsAs(SiteRow? other) => other is not null && !DifferencesFrom(other).Any();

    /// <summary>The same row where the pages have other internalIds.</summary>
    public SiteRow Renumbered(IReadOnlyDictionary<long, long> ids)
    {
        var row = this;
        foreach (var (column, id) in new[] { (Id, Page), (Parent, ParentPage) })
        {
            if (id is { } old && ids.GetValueOrDefault(old, old) is var renumbered && renumbered != old)
            {
                row = row.With(column, Cell.Text(renumbered));
            }
        }

        return row;
    }

    private static Cells CellsOf(ReadOnlySpan<(string Column, string? Text)> given)
    {
        Cells all = [];
        foreach (var (column, text) in given)
        {
            all[column] = text;
        }

        return all;
    }
}
