namespace PageLookup.Editing.Schema;

/// <summary>
/// The tables and indexes as they will be after the steps planned so far. It lets a dry run print what depends on
/// earlier steps.
/// </summary>
internal sealed class PlannedSchema
{
    private readonly EditingConnection database;
    private readonly Dictionary<string, List<ColumnRule>> rules = [];
    private readonly SiteSchema actual;
    private readonly List<CatalogColumn> catalog = [];
    private readonly Dictionary<string, List<TableIndex>> indexes = [];

    public PlannedSchema(EditingConnection database)
    {
        this.database = database;
        actual = Schema = database.Schema;
        foreach (var table in actual.Content.Append(actual.History).Append(actual.Format).Where(table => table.Exists))
        {
            indexes[table.Role] = database.Catalog.Indexes(table);
            catalog.AddRange(table.Columns.Select(column => CatalogRow(table.Name, column)));
        }
    }

    public SiteSchema Schema { get; private set; }

    public List<TableIndex> IndexesOf(Table table) =>
        indexes.TryGetValue(table.Role, out var known) ? known : indexes[table.Role] = [];

    public ColumnRule RuleOf(Table table, string column) =>
        RulesOf(table).Find(rule => rule.Name.Equals(column, StringComparison.OrdinalIgnoreCase))
        ?? new(column, null, false, false);

    /// <summary>The roles of the planned tables that have no primary key.</summary>
    public List<string> KeylessRoles { get; } = [];

    public void AddTable(Table table, TableDescription definition)
    {
        foreach (var column in definition.CreatedColumns)
        {
            AddColumn(table, column);
            if (column.IsKey)
            {
                AddIndex(table, [column.Name], isUnique: true);
            }
        }

        if (definition.Key.Length > 0)
        {
            AddIndex(table, definition.Key, isUnique: true);
        }

        if (definition.HasNullInKey)
        {
            KeylessRoles.Add(definition.Role);
        }
    }

    public void AddColumn(Table table, ColumnDefinition column)
    {
        var name = column.Name;
        var words = database.Ddl.DefinitionOf(column).Split(' ');
        var type = words[0];
        var byDefault = words.SkipWhile(word => word != "DEFAULT").ElementAtOrDefault(1);
        RulesOf(table).Add(new ColumnRule(name, byDefault, words.Contains("NOT"), IsIdentity: false));
        var tableName = table.Exists ? table.Name : actual.Dialect.Folded(table.Name);
        catalog.Add(
            CatalogRow(tableName, new Column(actual.Dialect.Folded(name), type, IsGenerated: words.Contains("STORED")))
        );
        Schema = new SiteSchema(actual.Dialect, actual.Prefix, catalog);
    }

    public void AddIndex(Table table, IEnumerable<string> columns, bool isUnique) =>
        IndexesOf(table).Add(new TableIndex([.. columns.Select(column => (column, "BINARY"))], isUnique));

    /// <summary>Whether the table has these columns, and no index that starts with them in some order.</summary>
    public bool NeedsIndex(Table table, IReadOnlyList<string> columns) =>
        columns.All(table.Has)
        && !IndexesOf(table)
            .Exists(index =>
                index
                    .Columns.Take(columns.Count)
                    .Select(column => column.Name)
                    .ToHashSet(StringComparer.OrdinalIgnoreCase)
                    .SetEquals(columns)
            );

    private List<ColumnRule> RulesOf(Table table) =>
        rules.TryGetValue(table.Role, out var known) ? known : rules[table.Role] = database.Catalog.Rules(table);

    private static CatalogColumn CatalogRow(string table, Column column) =>
        new(table, column.Name, column.Type, column.IsGenerated);
}
