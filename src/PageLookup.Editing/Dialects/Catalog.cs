namespace PageLookup.Editing.Dialects;

/// <summary>An index. A column is its name, and on SQLite has its collation beside it.</summary>
internal sealed record TableIndex(IReadOnlyList<(string Name, string Collation)> Columns, bool IsUnique);

/// <summary>What a column gets if an INSERT leaves it out. The default is an expression.</summary>
internal sealed record ColumnRule(string Name, string? Default, bool IsRequired, bool IsIdentity);

/// <summary>One column of a foreign key. The tables' names are quoted as SQL needs them.</summary>
internal sealed record ForeignKeyColumn(
    string Key,
    string Child,
    string ChildColumn,
    string Parent,
    string ParentColumn,
    string OnDelete,
    string OnUpdate
);

/// <summary>What one database says of its own tables.</summary>
internal abstract class Catalog(EditingConnection database)
{
    protected EditingConnection Database => database;

    /// <summary>The query for the names of all the tables.</summary>
    public abstract SqlText TableNames { get; }

    /// <summary>A warning about how the database is set up, and its repair, or null.</summary>
    public virtual (string Message, string Repair)? JournalWarning() => null;

    public List<TableIndex> Indexes(Table table) =>
        [
            .. database
                .Query<(string Index, string? Column, string? Collation, bool IsUnique)>(IndexQuery(table))
                .GroupBy(row => row.Index)
                .Select(index => new TableIndex(
                    [.. index.Select(row => (row.Column ?? "", row.Collation ?? ""))],
                    index.First().IsUnique
                )),
        ];

    /// <summary>The text of each working trigger on a table, by its name.</summary>
    public Dictionary<string, string> Triggers(Table table) =>
        Database.Query<(string Name, string Text)>(TriggerQuery(table)).ToDictionary(StringComparer.OrdinalIgnoreCase);

    public abstract IEnumerable<ForeignKeyColumn> ForeignKeys();

    public abstract bool IsView(Table table);

    public List<ColumnRule> Rules(Table table) =>
        [
            .. database
                .Query<(string Name, string? Default, bool IsRequired, bool IsIdentity)>(RuleQuery(table))
                .Select(row => new ColumnRule(row.Name, row.Default, row.IsRequired, row.IsIdentity)),
        ];

    /// <summary>
    /// Rows of index, column, collation and whether it is unique, in the order of each index's columns.
    /// </summary>
    protected abstract SqlText IndexQuery(Table table);

    protected abstract SqlText TriggerQuery(Table table);

    /// <summary>Rows with the cells of a <see cref="ColumnRule"/>.</summary>
    protected abstract SqlText RuleQuery(Table table);
}
