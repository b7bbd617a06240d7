using System.Data.Common;
using PageLookup.Data;

namespace PageLookup.Cli.Data;

/// <summary>Takes back every edit after an id, newest first. Each row must be just as the history left it, or nothing is changed.</summary>
internal sealed class Reversal(Editor editor, HistoryStore store, long to)
{
    private const int BatchSize = 200;

    private static readonly string[] ParentsFirst = ["lang", "structure", "pages", "values", "loops", "redirects"];

    /// <exception cref="ToolException">The history does not hold everything since that edit.</exception>
    public void ThrowIfImpossible()
    {
        var refusal =
            to < 0 || to > store.LatestId ? $"There is no edit {to}. `pagelookup history` lists them."
            : store.PrunedTo is var pruned && to < pruned
                ? $"The history up to edit {pruned} was pruned, so that is as far back as undo goes."
            : TriggerAudit.StaleHistoryTriggers(editor).FirstOrDefault() is { } stale
                ? $"The history triggers on {stale.Table.Name} are missing or do not cover all its columns, so edits may be unrecorded. "
                    + "Run `pagelookup init`; undo works from then on."
            : store.BarrierAfter(to) is { } barrier
                ? $"The triggers were renewed at {barrier}, and edits before that may be unrecorded, so that is as far back as undo goes."
            : null;
        if (refusal is not null)
        {
            throw new ToolException(refusal);
        }
    }

    /// <summary>How many edits of each kind there are to take back: rows of table, operation and count.</summary>
    public List<Row> Summary() =>
        editor.Query(
            $"SELECT tableName, operation, count(*) FROM {editor.Schema.History} WHERE id > {to} AND tableName <> '' GROUP BY tableName, operation ORDER BY 1, 2"
        );

    /// <returns>How many edits were taken back.</returns>
    public int Run(Action<int> advance)
    {
        editor.BeginEditing();
        editor.Dialect.BeginUndo(editor);
        ThrowIfImpossible();
        var (history, dialect) = (editor.Schema.History, editor.Dialect);
        var order = Order();
        foreach (var batch in order.Chunk(BatchSize))
        {
            Sql columns = $"id, tableName, {dialect.Recorded($"oldRow")}, {dialect.Recorded($"newRow")}";
            var edits = editor
                .Query($"SELECT {columns} FROM {history} WHERE id IN ({Sql.List(batch)})")
                .ToDictionary(row => Cell.Integer(row[0]) ?? 0);
            foreach (var id in batch)
            {
                Restore(
                    id,
                    editor.Schema.ByRole(Cell.Text(edits[id][1]))!,
                    edits[id][2] as string,
                    edits[id][3] as string
                );
            }

            advance(batch.Length);
        }

        dialect.EndUndo(editor);
        store.MarkUndo(to);
        editor.Commit();
        return order.Count;
    }

    // The rows of a run of deletions were all there at once, so they can come back in any order. Parents go first, since a
    // cascade is recorded after its cause. Within a table the oldest goes first, which keeps the rows in their stored order.
    private List<long> Order()
    {
        List<long> order = [];
        List<(int Table, long Id)> deletions = [];
        void EndRun()
        {
            deletions.Sort();
            order.AddRange(deletions.Select(deletion => deletion.Id));
            deletions.Clear();
        }

        foreach (
            var row in editor.Stream(
                $"SELECT id, tableName, operation FROM {editor.Schema.History} WHERE id > {to} AND tableName <> '' ORDER BY id DESC"
            )
        )
        {
            var id = Cell.Integer(row[0]) ?? 0;
            if (Cell.Text(row[2]) == "DELETE")
            {
                deletions.Add((Array.IndexOf(ParentsFirst, Cell.Text(row[1])), id));
            }
            else
            {
                EndRun();
                order.Add(id);
            }
        }

        EndRun();
        return order;
    }

    private void Restore(long id, Table table, string? oldRow, string? newRow)
    {
        ToolException Refusal(string cause, Exception? error = null) =>
            new($"Edit {id} on {table.Name} cannot be undone, so nothing was changed: {cause}", error);
        if (!table.Exists || (oldRow ?? newRow) is not { } recorded)
        {
            throw Refusal("the table or the recorded row is gone.");
        }

        if (editor.Dialect.LostColumn(table, recorded) is { } lost)
        {
            throw Refusal($"the column {lost} has been dropped or renamed since.");
        }

        try
        {
            if (editor.ExecuteOften(editor.Dialect.Restore(table, oldRow, newRow)) == 0)
            {
                throw Refusal("the row has changed in a way that the history did not record.");
            }
        }
        catch (DbException error)
        {
            throw Refusal(error.Message, error);
        }
    }
}
