namespace PageLookup.Editing.Schema;

/// <summary>The indexes without which serving a page scans a table.</summary>
internal static class LookupIndexes
{
    /// <summary>None is unique, since an old table may hold duplicates.</summary>
    public static IEnumerable<(Table Table, string[] Columns, string Statement)> Missing(
        EditingConnection database,
        PlannedSchema planned
    )
    {
        var lookups = planned.Schema.All.SelectMany(
            table => table.Description.Lookups,
            (table, columns) => (table, columns)
        );
        foreach (var (table, columns) in lookups)
        {
            // An index on internalId alone serves as well as one on lang and internalId.
            var isMissing =
                planned.NeedsIndex(table, columns)
                && (columns is not ["lang", var id] || planned.NeedsIndex(table, [id]));
            if (isMissing && !database.Catalog.IsView(table))
            {
                var name = $"{planned.Schema.Prefix}{table.Role}_by_{string.Join('_', columns)}";
                yield return (table, columns, Create(database, name, table, columns));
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
        if (exists || !pages.Has("publishAt") || database.Catalog.IsView(pages))
        {
            return null;
        }

        string Part(string column) => database.Ddl.IndexPart(pages.Find(column)!);

        var dialect = planned.Schema.Dialect;
        SqlText date =
            $"{dialect.DateOrder(SqlText.Raw(Part("publishAt")))} {dialect.NullsLowest(isDescending: false)}";
        return $"""
            CREATE INDEX {planned.Schema.Prefix}pages_newest ON {database.Syntax.Typed(pages.Name)}
              ({Part("lang")}, {date.Text.Trim()}, {Part("internalId")})
            """;
    }

    public static string Create(EditingConnection database, string name, Table table, IEnumerable<string> columns)
    {
        var parts = columns.Select(column => database.Ddl.IndexPart(table.Find(column)!));
        return $"CREATE INDEX {name} ON {database.Syntax.Typed(table.Name)} ({string.Join(", ", parts)})";
    }
}
