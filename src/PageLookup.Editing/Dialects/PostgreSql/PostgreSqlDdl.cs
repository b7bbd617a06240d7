using PageLookup.Data.PostgreSql;

namespace PageLookup.Editing.Dialects.PostgreSql;

internal sealed class PostgreSqlDdl(EditingConnection database) : Ddl(database)
{
    public override string DefinitionOf(ColumnDefinition column) =>
        column.PostgreSql.Replace(ColumnDefinition.Prefix, Database.Schema.Prefix, StringComparison.Ordinal);

    public override string[] Widen(Table table, Column column, string type) =>
        [$"ALTER TABLE {Syntax.Typed(table.Name)} ALTER COLUMN {Syntax.Typed(column.Name)} TYPE {type}"];

    // Under logical replication, a table with no primary key refuses updates unless whole rows identify themselves.
    public override IEnumerable<MigrationStep> OwnSteps(SiteSchema planned, List<string> keylessRoles) =>
        planned
            .Content.Where(table => keylessRoles.Contains(table.Role) || LacksReplicaIdentity(table))
            .Select(table => new MigrationStep(
                StepKind.Addition,
                $"ALTER TABLE {Syntax.Typed(table.Name)} REPLICA IDENTITY FULL"
            ));

    // New names are not quoted, so that editors can type pageId in any case.
    protected override string NewName(string name)
    {
        var folded = PostgreSqlDialect.Instance.Folded(name);
        return Syntax.Typed(folded) == folded ? name : Syntax.Typed(folded);
    }

    private bool LacksReplicaIdentity(Table table) =>
        Database.Number(
            $"""
            SELECT 1 FROM pg_class t WHERE oid = {PostgreSqlCatalog.Oid(table)} AND relkind = 'r' AND relreplident = 'd'
              AND NOT EXISTS (SELECT 1 FROM pg_index WHERE indrelid = t.oid AND indisprimary)
            """
        )
            is not null;
}
