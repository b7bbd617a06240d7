using PageLookup.Data.Schema;
using PageLookup.Data.Sql;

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

    /// <summary>The statement for the index that gives a language's newest pages, if that is missing.</summary>
    public static string? MissingForNewest(EditingConnection database, PlannedSchema planned)
    {
        // SQLite lists an expression as a column with no name.
        var pages = planned.Schema.Pages;
        var exists = planned
            .IndexesOf(pages)
            .Exists(index =>
                index.Columns.Select(column => Column.Spell(column.Name)).ToList()
                    is ["lang", "publishAt" or "", "internalId"]
            );
        if (exists || !pages.Has("publishAt") || database.Dialect.IsView(database, pages))
        {
            return null;
        }

        string Part(string column) => database.Dialect.IndexPart(pages.Find(column)!);

        var dialect = planned.Schema.Dialect;
        SqlText date =
            $"{dialect.DateOrder(SqlText.Raw(Part("publishAt")))} {dialect.NullsLowest(isDescending: false)}";
        return $"""
            CREATE INDEX {planned.Schema.Prefix}pages_newest ON {database.Dialect.Typed(pages.Name)}
              ({Part("lang")}, {date.Text.Trim()}, {Part("internalId")})
            """;
    }

    public static string Create(EditingConnection database, string name, Table table, IEnumerable<string> columns)
    {
        var parts = columns.Select(column => database.Dialect.IndexPart(table.Find(column)!));
        return $"CREATE INDEX {name} ON {database.Dialect.Typed(table.Name)} ({string.Join(", ", parts)})";
    }
}
