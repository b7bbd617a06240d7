using System.Data.Common;
using PageLookup.Data.MySql;

namespace PageLookup.Editing.Dialects.MySql;

internal sealed class MySqlLocks(EditingConnection database) : Locks(database)
{
    /// <summary>The mode of the tool's session.</summary>
    public const string Mode = "NO_ENGINE_SUBSTITUTION";

    public override SqlText BeginSnapshot { get; } =
        $"SET time_zone = '+00:00'; START TRANSACTION WITH CONSISTENT SNAPSHOT";

    // A trigger keeps the mode that it was created in. Outside strict mode, none of its own writes can fail an edit.
    public override void SetUpSession() => Database.Execute($"SET autocommit = 1, sql_mode = {Mode}");

    public override SqlText? BeginEntry()
    {
        Database.Execute($"SET @pagelookup_batch = uuid()");
        return null;
    }

    // Strict, so that text that does not fit is an error and not cut short.
    public override void Prepare()
    {
        var untransacted = Database.Query<string>(
            $"""
            SELECT t.table_name FROM information_schema.tables t
            JOIN information_schema.engines e ON e.engine = t.engine
            WHERE t.table_schema = database() AND e.transactions <> 'YES'
              AND t.table_name IN ({SqlText.List(Database.Schema.Content.Select(table => table.Name))})
            """
        );
        if (untransacted is [var name, ..])
        {
            throw new EditingException(
                $"The table {name} has no transactions, so a failure would leave half a change. "
                    + $"Run ALTER TABLE {name} ENGINE = InnoDB first."
            );
        }

        Database.Execute($"SET time_zone = '+00:00'");
        Database.Execute($"SET sql_mode = 'STRICT_ALL_TABLES,NO_AUTO_VALUE_ON_ZERO,ALLOW_INVALID_DATES'");
    }

    // LOCK TABLES would stop visitors too. Every index is locked, or an editor could hold one and wait for another.
    public override List<SqlText> LockStatements()
    {
        List<SqlText> statements = [];
        foreach (var table in Database.Schema.Content.Where(table => !Database.Catalog.IsView(table)))
        {
            var indexes = Database.Query<string>(
                $"""
                SELECT DISTINCT index_name FROM information_schema.statistics WHERE {MySqlCatalog.Is(
                    table
                )} AND index_type = 'BTREE'
                """
            );
            var hints = indexes
                .Select(index => (SqlText)$"FORCE INDEX ({MySqlDialect.Instance.Quote(index)})")
                .DefaultIfEmpty(SqlText.Empty);
            statements.AddRange(
                hints.Select(hint => (SqlText)$"SELECT count(*) FROM {table} {hint} FOR UPDATE NOWAIT")
            );
        }

        return statements;
    }

    public override bool IsLockRefused(DbException error) => MySqlDialect.NumberOf(error) is 1205 or 1213 or 3572;

    // A cascade would go unrecorded.
    public override void BeginUndo() => Database.Execute($"SET @pagelookup_undoing = 1, foreign_key_checks = 0");
}
