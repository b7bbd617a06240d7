using System.Data.Common;

namespace PageLookup.Editing.History;

/// <summary>Writes rows back to their earlier state, in an order that the tables' keys allow.</summary>
internal sealed class RowRestorer(EditingConnection database, RecordedEdits edits, Action<int> advance)
{
    private const int BatchSize = 200;
    private const int MaxPasses = 4;
    private static readonly string[] ParentsFirst = ["lang", "structure", "pages"];

    /// <summary>What the database last said against a write.</summary>
    public string? LastViolation { get; private set; }

    /// <summary>Does what it can. The caller learns from the history whether that was everything.</summary>
    public void Restore(List<RowChange> changes)
    {
        database.Execute($"SAVEPOINT restoring");
        var blocked = changes.OrderBy(Phase).ThenBy(PlaceInPhase).Select(Write.Of).ToList();
        for (var pass = 0; pass < MaxPasses && blocked.Count > 0; pass++)
        {
            blocked = Apply(blocked);
            blocked.Reverse();
        }

        if (blocked.Count == 0)
        {
            return;
        }

        // Rows that swapped a unique value each wait for the other, so they go back the way that they came.
        database.Execute($"ROLLBACK TO SAVEPOINT restoring");
        var steps = changes.SelectMany(change => change.Edits.Select(id => new Write(change.Table, id, id)));
        Apply([.. steps.OrderByDescending(step => step.BeforeId)]);
    }

    // A parent is deleted last and restored first, so that a foreign key neither refuses nor cascades.
    private static int Phase(RowChange change)
    {
        var depth = Array.IndexOf(ParentsFirst, change.Table.Role) is >= 0 and var index ? index : ParentsFirst.Length;
        var isParent = change.Table.Role is "lang" or "structure";
        if (change.Before is null)
        {
            return isParent ? 100 - depth : -1 - depth;
        }

        return (2 * depth) + (change.After is null ? 1 : 0);
    }

    // Deleted rows come back oldest first, which keeps their stored order. Updates are taken back newest first.
    private static long PlaceInPhase(RowChange change) =>
        change.After is { } after ? -after.EditId : change.Before!.Value.EditId;

    /// <returns>The writes that a constraint refused.</returns>
    private List<Write> Apply(List<Write> writes)
    {
        List<Write> blocked = [];
        foreach (var batch in writes.Chunk(BatchSize))
        {
            var recorded = edits.ById(
                batch.SelectMany(write => new[] { write.BeforeId, write.AfterId }).OfType<long>().Distinct()
            );
            foreach (var write in batch)
            {
                var wanted = write.BeforeId is { } beforeId ? recorded[beforeId].Old : null;
                var current = write.AfterId is { } afterId ? recorded[afterId].New : null;
                if (!TryWrite(write, database.Rows.Restore(write.Table, wanted, current)))
                {
                    blocked.Add(write);
                }
            }

            advance(batch.Length);
        }

        return blocked;
    }

    private bool TryWrite(Write write, SqlText statement)
    {
        try
        {
            database.Locks.ExecuteAlone(statement);
            return true;
        }
        catch (DbException error) when (database.Locks.IsViolation(error))
        {
            LastViolation = error.Message;
            return false;
        }
        catch (DbException error)
        {
            throw RecordedEdits.Refusal(write.AfterId ?? write.BeforeId ?? 0, write.Table, error.Message);
        }
    }

    /// <summary>Turns the new row of one edit into the old row of another.</summary>
    private sealed record Write(Table Table, long? BeforeId, long? AfterId)
    {
        public static Write Of(RowChange change) => new(change.Table, change.Before?.EditId, change.After?.EditId);
    }
}
