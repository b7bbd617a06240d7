using PageLookup.Editing.Content;

namespace PageLookup.Editing.Syncing;

/// <summary>Turns rows into the mappings of a folder's files, and back.</summary>
internal sealed class RowMaps(SiteSchema schema)
{
    private readonly Dictionary<string, OrderedDictionary<string, ColumnKind>> kinds = schema.Content.ToDictionary(
        table => table.Role,
        KindsOf
    );

    /// <summary>The columns of a table, in order.</summary>
    public IEnumerable<string> ColumnsOf(string role) =>
        kinds.GetValueOrDefault(role)?.Keys ?? Enumerable.Empty<string>();

    public bool Has(string role, string column) => kinds.GetValueOrDefault(role)?.ContainsKey(column) == true;

    /// <summary>The text of a cell, from what a person typed or a query gave.</summary>
    /// <exception cref="FormatException">The table has no such column.</exception>
    public string? TextOf(string role, string column, object? value)
    {
        if (kinds.GetValueOrDefault(role) is not { } known)
        {
            throw new FormatException($"The site has no table {schema.Prefix}{role}. Run `pagelookup init`");
        }

        return known.TryGetValue(column, out var kind)
            ? CellTexts.Of(kind, value is Map or List<object?> ? Yaml.AsText(value, column) : value)
            : throw new FormatException(
                $"The table {schema.Prefix}{role} has no column {column}. "
                    + $"Did you mean {Spelling.Nearest(column, known.Keys)}?"
            );
    }

    public object? ValueOf(SiteRow row, string column) =>
        row[column] is { Length: > 0 } text
        && kinds[row.Role].GetValueOrDefault(column) is not (ColumnKind.Text or ColumnKind.Bytes)
        && (text is "true" or "false" || char.IsAsciiDigit(text[^1]))
            ? new Bare(text)
            : row[column];

    /// <summary>A whole row, without its NULLs.</summary>
    public Map MapOf(SiteRow row)
    {
        Map map = [];
        foreach (var column in row.Cells.Keys.Where(column => row[column] is not null))
        {
            map[column] = ValueOf(row, column);
        }

        return map;
    }

    public SiteRow RowOf(string role, object? value)
    {
        Cells cells = [];
        foreach (var column in ColumnsOf(role).Where(column => role != Roles.Structure || column != "lineage"))
        {
            cells[column] = role == Roles.Redirects && column == "status" ? "301" : null;
        }

        foreach (var (column, cell) in Yaml.AsMap(value, "Each row"))
        {
            cells[column] =
                role == Roles.Structure && column == SiteRow.Parent
                    ? Yaml.AsText(cell, column)
                    : TextOf(role, column, cell);
        }

        var required = SiteRow.KeyColumnsOf(role).Where(column => column != "lang" || role == Roles.Lang);
        return required.FirstOrDefault(column => cells.GetValueOrDefault(column) is null) is { } missing
            ? throw new FormatException($"Each row needs its {missing}")
            : new SiteRow(role, cells);
    }

    public static Map MapOfValues(IEnumerable<SiteRow> rows)
    {
        Map map = [];
        foreach (var row in rows.OrderBy(row => row["param"], StringComparer.Ordinal))
        {
            map[row["param"] ?? ""] = row["value"];
        }

        return map;
    }

    /// <summary>Each loop by its name, and each of its rows by its lineage and rank.</summary>
    public static Map MapOfLoops(IEnumerable<SiteRow> cells)
    {
        static string PlaceOf(SiteRow cell) =>
            cell["lineage"] is { Length: > 0 } above ? $"{above},{cell[SiteRow.Rank]}" : cell[SiteRow.Rank] ?? "0";

        Map loops = [];
        foreach (
            var loop in cells.GroupBy(cell => cell["loopName"] ?? "").OrderBy(loop => loop.Key, StringComparer.Ordinal)
        )
        {
            Map rows = [];
            var inOrder = loop.OrderBy(cell => cell["lineage"], StringComparer.Ordinal)
                .ThenBy(cell => Cell.Integer(cell[SiteRow.Rank]));
            foreach (var row in inOrder.GroupBy(PlaceOf))
            {
                rows[row.Key] = MapOfValues(row);
            }

            loops[loop.Key] = rows;
        }

        return loops;
    }

    public static IEnumerable<SiteRow> ValuesOf(object? map, string lang, string? id) =>
        Yaml.AsMap(map, "values")
            .Select(value => new SiteRow(
                Roles.Values,
                ("lang", lang),
                (SiteRow.Id, id),
                ("param", value.Key),
                ("value", Yaml.AsText(value.Value, value.Key))
            ));

    /// <summary>The cells of some loops. A loop may also be a plain list of rows.</summary>
    public static IEnumerable<SiteRow> LoopsOf(object? map, string lang, string? id)
    {
        foreach (var (name, loop) in Yaml.AsMap(map, "loops"))
        {
            var rows = loop is List<object?> list
                ? list.Select((row, index) => KeyValuePair.Create(Cell.Text(index), row))
                : Yaml.AsMap(loop, name);
            foreach (var (place, row) in rows)
            {
                var comma = place.LastIndexOf(',');
                var rank = Cell.Integer(place[(comma + 1)..])
                    ?? throw new FormatException(
                        $"The rows of the loop {name} need numbers such as 0 or 2,1, not '{place}'"
                    );
                KeyValuePair<string, string?>[] key =
                [
                    new("loopName", name),
                    new("lineage", place[..Math.Max(comma, 0)]),
                    new(SiteRow.Rank, Cell.Text(rank)),
                ];
                foreach (var value in ValuesOf(row, lang, id))
                {
                    yield return new SiteRow(
                        Roles.Loops,
                        [.. value.Cells.Concat(key).Select(cell => (cell.Key, cell.Value))]
                    );
                }
            }
        }
    }

    private static OrderedDictionary<string, ColumnKind> KindsOf(Table table) =>
        new(
            CellTexts
                .ColumnsOf(table)
                .Select(one => KeyValuePair.Create(one.Name, CellTexts.KindOf(table, one.Column))),
            StringComparer.OrdinalIgnoreCase
        );
}
