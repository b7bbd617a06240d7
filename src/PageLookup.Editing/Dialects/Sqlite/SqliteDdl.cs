namespace PageLookup.Editing.Dialects.Sqlite;

internal sealed class SqliteDdl(EditingConnection database) : Ddl(database)
{
    // A long edit then does not block readers. An existing file keeps the mode that its other programs expect.
    public override void SetUpIfEmpty()
    {
        if (Database.Number($"SELECT count(*) FROM sqlite_master") == 0)
        {
            Database.Query($"PRAGMA journal_mode = WAL");
        }
    }

    public override string DefinitionOf(ColumnDefinition column) => column.Sqlite;

    // SQLite enforces no length and no precision.
    public override string[] Widen(Table table, Column column, string type) => [];

    // REPLACE deletes rows without a trigger, so the triggers hold them in this table for the length of one write.
    public override IEnumerable<MigrationStep> OwnSteps(SiteSchema planned, List<string> keylessRoles)
    {
        var name = SqliteTriggers.PendingTable(planned);
        if (Database.Number($"SELECT 1 FROM sqlite_master WHERE name = {name} COLLATE NOCASE") is null)
        {
            yield return new MigrationStep(
                StepKind.Addition,
                $"""
                CREATE TABLE IF NOT EXISTS {name} (
                  tableName TEXT NOT NULL,
                  lang TEXT,
                  internalId INTEGER,
                  item TEXT,
                  oldRow TEXT
                )
                """
            );
        }
    }
}
