namespace PageLookup.Editing.Dialects;

/// <summary>The statements with which one database creates and alters tables.</summary>
internal abstract class Ddl(EditingConnection database)
{
    protected EditingConnection Database => database;

    protected SqlSyntax Syntax => database.Syntax;

    /// <summary>Whether a transaction can take a change of the schema back.</summary>
    public virtual bool HasSchemaTransactions => true;

    /// <summary>A column as an index lists it.</summary>
    public virtual string IndexPart(Column column) => Syntax.Typed(column.Name);

    /// <summary>Makes the settings that only an empty database should get.</summary>
    public virtual void SetUpIfEmpty() { }

    /// <summary>This database's type and constraints of a column.</summary>
    public abstract string DefinitionOf(ColumnDefinition column);

    public string Declare(ColumnDefinition column) => $"{NewName(column.Name)} {DefinitionOf(column)}";

    public virtual string CreateTable(string name, TableDescription table) => CreateTable(name, table, [], "");

    /// <summary>The statement for a table of the site's own, from its columns and their types.</summary>
    public virtual SqlText CreateKeylessTable(Table table, SqlText columns) =>
        $"CREATE TABLE IF NOT EXISTS {table} ({columns})";

    /// <summary>A statement as the database's own client takes it from a file.</summary>
    public virtual string Terminate(string statement) => statement + ";";

    /// <summary>The steps that finish what an interrupted <c>init</c> began.</summary>
    public virtual IEnumerable<MigrationStep> UnfinishedSteps() => [];

    /// <summary>The steps that only this database needs, once the tables are there.</summary>
    public virtual IEnumerable<MigrationStep> OwnSteps(SiteSchema planned, List<string> keylessRoles) => [];

    /// <summary>The statements that give a column a wider type and leave the rest of it.</summary>
    public abstract string[] Widen(Table table, Column column, string type);

    /// <summary>The name of something that is being created.</summary>
    protected virtual string NewName(string name) => Syntax.Typed(name);

    protected string CreateTable(string name, TableDescription table, string[] moreLines, string options)
    {
        List<string> lines = [.. moreLines, .. table.CreatedColumns.Select(Declare)];
        if (table.Key.Length > 0)
        {
            lines.Add(
                $"{(table.HasNullInKey ? "UNIQUE" : "PRIMARY KEY")} ({string.Join(", ", table.Key.Select(NewName))})"
            );
        }

        return $"CREATE TABLE IF NOT EXISTS {NewName(name)} (\n  "
            + $"{string.Join(",\n  ", lines).Replace("*/,\n", "*/\n")}\n){options}";
    }
}
