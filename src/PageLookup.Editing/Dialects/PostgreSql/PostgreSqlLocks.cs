using System.Data.Common;

namespace PageLookup.Editing.Dialects.PostgreSql;

internal sealed class PostgreSqlLocks(EditingConnection database) : Locks(database)
{
    public override SqlText BeginSnapshot { get; } = $"BEGIN ISOLATION LEVEL REPEATABLE READ";

    // It gives up before the second after which the server would end one of two waiting transactions.
    public override List<SqlText> LockStatements() =>
        [
            $"SET LOCAL statement_timeout = 500",
            $"LOCK TABLE {SqlText.Join(", ", Database.Schema.Content.Select(table => table.Quoted))} IN EXCLUSIVE MODE",
            $"SET LOCAL statement_timeout = 0",
        ];

    public override bool IsLockRefused(DbException error) => error.SqlState is "57014" or "55P03" or "40P01";

    public override void ExecuteAlone(SqlText statement)
    {
        try
        {
            Database.Execute($"SAVEPOINT alone; {statement}; RELEASE SAVEPOINT alone");
        }
        catch (DbException error) when (IsViolation(error))
        {
            Database.Execute($"ROLLBACK TO SAVEPOINT alone; RELEASE SAVEPOINT alone");
            throw;
        }
    }

    public override void BeginUndo() =>
        Database.Execute($"SET LOCAL pagelookup.undoing = 'on'; SET CONSTRAINTS ALL DEFERRED");
}
