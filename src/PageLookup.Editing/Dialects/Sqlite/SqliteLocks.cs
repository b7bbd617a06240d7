using System.Data.Common;

namespace PageLookup.Editing.Dialects.Sqlite;

internal sealed class SqliteLocks(EditingConnection database) : Locks(database)
{
    public override SqlText BeginSnapshot { get; } = $"BEGIN";

    public override bool LocksWholeDatabase => true;

    // A trigger cannot tell one transaction from the next, but nobody else can write meanwhile.
    public override SqlText? BeginEntry()
    {
        var history = Database.Schema.History;
        if (!history.Has("batch"))
        {
            return null;
        }

        var latest = Database.Number($"SELECT max(id) FROM {history}") ?? 0;
        return $"UPDATE {history} SET batch = {Cell.Text(latest)} WHERE id > {latest}";
    }

    public override bool IsViolation(DbException error) => error.Message.Contains("constraint failed");

    public override void BeginUndo() =>
        Database.Execute($"INSERT INTO {Database.Schema.Format} (name, value) VALUES ('undoing', '')");

    public override void EndUndo() => Database.Execute($"DELETE FROM {Database.Schema.Format} WHERE name = 'undoing'");
}
