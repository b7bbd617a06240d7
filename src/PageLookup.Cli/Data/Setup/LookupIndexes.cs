using PageLookup.Data;

namespace PageLookup.Cli.Data;

/// <summary>The indexes without which serving a page scans a table.</summary>
internal static class LookupIndexes
{
    private static readonly (string Role, string[] Columns)[] Wanted =
    [
        ("pages", ["pageId"]),
        ("pages", ["lang", "internalId"]),
        ("structure", ["internalId"]),
        ("structure", ["lineage"]),
        ("values", ["lang", "internalId"]),
        ("loops", ["lang", "internalId"]),
        ("redirects", ["pageId"]),
    ];

    /// <summary>None is unique, since an old table may hold duplicates.</summary>
    public static IEnumerable<(Table Table, string[] Columns, string Statement)> Missing(
        Editor editor,
        PlannedSchema planned
    )
    {
        foreach (var (role, columns) in Wanted)
        {
            var table = planned.Schema.ByRole(role)!;
            // An index on internalId alone serves as well as one on lang and internalId.
            var isMissing =
                planned.NeedsIndex(table, columns)
                && (columns is not ["lang", var id] || planned.NeedsIndex(table, [id]));
            if (isMissing && !editor.Dialect.IsView(editor, table))
            {
                yield return (
                    table,
                    columns,
                    Create(editor, $"{planned.Schema.Prefix}{role}_by_{string.Join('_', columns)}", table, columns)
                );
            }
        }
    }

    public static string Create(Editor editor, string name, Table table, IEnumerable<string> columns)
    {
        var parts = columns.Select(column => editor.Dialect.IndexPart(table.Find(column)!));
        return $"CREATE INDEX {name} ON {editor.Dialect.Typed(table.Name)} ({string.Join(", ", parts)})";
    }
}
