using PageLookup.Data.Schema;

namespace PageLookup.Editing.Data.Setup;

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
        EditingConnection database,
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
            if (isMissing && !database.Dialect.IsView(database, table))
            {
                yield return (
                    table,
                    columns,
                    Create(database, $"{planned.Schema.Prefix}{role}_by_{string.Join('_', columns)}", table, columns)
                );
            }
        }
    }

    public static string Create(EditingConnection database, string name, Table table, IEnumerable<string> columns)
    {
        var parts = columns.Select(column => database.Dialect.IndexPart(table.Find(column)!));
        return $"CREATE INDEX {name} ON {database.Dialect.Typed(table.Name)} ({string.Join(", ", parts)})";
    }
}
