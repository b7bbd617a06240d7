namespace PageLookup.Editing.Dialects.Sqlite;

internal sealed class SqliteTriggerSet(EditingConnection database) : TriggerSet(database)
{
    public override IEnumerable<Trigger> EditTriggers(SiteSchema schema) => SqliteRenameTriggers.All(Syntax, schema);

    public override IEnumerable<Trigger> HistoryTriggers(SiteSchema schema, Table table, List<TableIndex> indexes) =>
        new SqliteTriggers(Syntax, schema, table).All(indexes);
}
