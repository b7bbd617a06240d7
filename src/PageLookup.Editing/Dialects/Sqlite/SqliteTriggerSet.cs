namespace PageLookup.Editing.Dialects.Sqlite;

internal sealed class SqliteTriggerSet(EditingConnection database) : TriggerSet(database)
{
    public override IEnumerable<Trigger> EditTriggers(SiteSchema schema) => SqliteRenameTriggers.All(Syntax, schema);

    public override IEnumerable<Trigger> HistoryTriggers(SiteSchema schema, Table table, List<TableIndex> indexes)
    {
        var recording = new SqliteTriggers(Syntax, schema, table).All(indexes);
        return RecordedColumns.HoldsFiles(table)
            ? new SqliteFileTriggers(Syntax, schema).All().Concat(recording)
            : recording;
    }
}
