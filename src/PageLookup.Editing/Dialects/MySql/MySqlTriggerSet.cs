using System.Data.Common;
using PageLookup.Data.MySql;

namespace PageLookup.Editing.Dialects.MySql;

internal sealed class MySqlTriggerSet(EditingConnection database) : TriggerSet(database)
{
    public override bool RecordsCascades => false;

    public override IEnumerable<Trigger> EditTriggers(SiteSchema schema) => new MySqlEditTriggers(Syntax, schema).All();

    public override IEnumerable<Trigger> HistoryTriggers(SiteSchema schema, Table table, List<TableIndex> indexes) =>
        new MySqlTriggers(Syntax, schema, table).All();

    public override IDisposable? HoldEditors(Table table)
    {
        try
        {
            Database.Execute($"LOCK TABLES {table} WRITE");
            return new TableLock(Database);
        }
        catch (DbException error) when (MySqlDialect.NumberOf(error) is 1044 or 1142)
        {
            // An account that may not lock tables can still replace a trigger.
            return null;
        }
    }

    public override string? TriggerGrant(DbException error) =>
        MySqlDialect.NumberOf(error) switch
        {
            1142 or 1227 => "GRANT TRIGGER, CREATE VIEW, DROP ON the database TO this account",
            1419 => "SET GLOBAL log_bin_trust_function_creators = 1 (binary logging is on), or GRANT SUPER",
            _ => null,
        };

    private sealed class TableLock(EditingConnection database) : IDisposable
    {
        public void Dispose() => database.Execute($"UNLOCK TABLES");
    }
}
