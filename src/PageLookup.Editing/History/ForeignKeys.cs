namespace PageLookup.Editing.History;

/// <summary>What foreign keys do outside the history's view.</summary>
internal sealed class ForeignKeys(EditingConnection database)
{
    private readonly List<ForeignKeyColumn[]> keys =
    [
        .. database.Catalog.ForeignKeys().GroupBy(column => (column.Child, column.Key)).Select(key => key.ToArray()),
    ];

    /// <summary>Whether a table of the site loses rows when another's are deleted.</summary>
    public bool CascadesInto(Table table) =>
        keys.Exists(key => SiteTable(key[0].Child) == table && key[0].OnDelete == "CASCADE");

    /// <summary>A table of the site that an edit after an id may have changed through a key, with no trigger.</summary>
    public Table? ChangedInSilence(long id, RowCounts counts)
    {
        foreach (var key in keys)
        {
            if (SiteTable(key[0].Child) is not { } child || SiteTable(key[0].Parent) is not { } parent)
            {
                continue;
            }

            var edits = database.Query<(string Operation, string? Changed)>(
                $"""
                SELECT DISTINCT operation, changed FROM {database.Schema.History}
                WHERE id > {id} AND tableName = {parent.Role}
                """
            );
            var changed = edits.SelectMany(edit => edit.Changed?.Split(',') ?? []);
            var keyWasUpdated = changed
                .Intersect(key.Select(column => column.ParentColumn), StringComparer.OrdinalIgnoreCase)
                .Any();
            var wasDeleted = edits.Exists(edit => edit.Operation == "DELETE");

            // Rows that a cascade deleted show in the table's count, where that is known.
            var isCounted = key[0].OnDelete == "CASCADE" && counts.IsKnown(child);
            if ((keyWasUpdated && Acts(key[0].OnUpdate)) || (wasDeleted && Acts(key[0].OnDelete) && !isCounted))
            {
                return child;
            }
        }

        return null;
    }

    /// <summary>
    /// For each key between the site and another table, a number that falls if an undo orphans or deletes rows.
    /// </summary>
    public Dictionary<string, long> MeasureOutsideTies()
    {
        Dictionary<string, long> ties = [];
        foreach (var key in keys.Where(key => SiteTable(key[0].Child) is null != SiteTable(key[0].Parent) is null))
        {
            var (child, parent) = (SqlText.Raw(key[0].Child), SqlText.Raw(key[0].Parent));
            var quote = database.Schema.Dialect.Quote;
            var joins = SqlText.Join(
                " AND ",
                key.Select(column => (SqlText)$"p.{quote(column.ParentColumn)} = c.{quote(column.ChildColumn)}")
            );
            SqlText hasParent = $"EXISTS (SELECT 1 FROM {parent} p WHERE {joins})";
            SqlText refers = $"c.{quote(key[0].ChildColumn)} IS NOT NULL";
            var measure = SiteTable(key[0].Child) is null
                ? database.Number($"SELECT count(*) FROM {child} c WHERE {hasParent}")
                : -database.Number($"SELECT count(*) FROM {child} c WHERE {refers} AND NOT {hasParent}");
            ties[$"{key[0].Child} ({key[0].ChildColumn}) to {key[0].Parent}"] = measure ?? 0;
        }

        return ties;
    }

    private static bool Acts(string action) => action is not ("RESTRICT" or "NO ACTION");

    private Table? SiteTable(string quoted) =>
        database.Schema.Content.FirstOrDefault(table =>
            table.Name.Equals(quoted.Trim('"', '`'), StringComparison.OrdinalIgnoreCase)
        );
}
