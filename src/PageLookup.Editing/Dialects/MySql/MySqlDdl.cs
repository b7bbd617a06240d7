namespace PageLookup.Editing.Dialects.MySql;

internal sealed class MySqlDdl(EditingConnection database) : Ddl(database)
{
    private const string TableOptions = " ENGINE = InnoDB CHARACTER SET utf8mb4";

    // Hosts may demand a primary key. Editors insert by position, so it is invisible, as MySQL's own would be.
    private const string InvisibleKey =
        "/*!80023 my_row_id bigint unsigned NOT NULL AUTO_INCREMENT INVISIBLE PRIMARY KEY, */";

    public override bool HasSchemaTransactions => false;

    // Only the start of a long text can be indexed.
    public override string IndexPart(Column column) =>
        Syntax.Typed(column.Name) + (column.BaseType.EndsWith("text", StringComparison.Ordinal) ? "(120)" : "");

    public override string DefinitionOf(ColumnDefinition column) => column.MySql;

    public override string CreateTable(string name, TableDescription table) =>
        CreateTable(name, table, table.HasNullInKey ? [InvisibleKey] : [], TableOptions);

    public override SqlText CreateKeylessTable(Table table, SqlText columns) =>
        $"CREATE TABLE IF NOT EXISTS {table} ({SqlText.Raw(InvisibleKey)} {columns}){SqlText.Raw(TableOptions)}";

    public override string Terminate(string statement) =>
        statement.Contains(';') ? $"DELIMITER //\n{statement}//\nDELIMITER ;" : statement + ";";

    public override string[] Widen(Table table, Column column, string type) =>
        new MySqlWidening(Database).Widen(table, column, type);

    public override IEnumerable<MigrationStep> UnfinishedSteps() => new MySqlWidening(Database).UnfinishedSteps();
}
