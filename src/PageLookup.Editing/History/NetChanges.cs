using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace PageLookup.Editing.History;

/// <summary>One state of a row, as digests, and the edit that has its cells.</summary>
internal readonly record struct RowVersion(UInt128 Cells, UInt128 Key, long EditId);

/// <summary>What a run of edits did to one row. A version is null where the row is absent.</summary>
internal sealed class RowChange(Table table, RowVersion? before, RowVersion? after, List<long> edits)
{
    public Table Table => table;

    public RowVersion? Before => before;

    public RowVersion? After => after;

    public List<long> Edits => edits;
}

/// <summary>
/// Joins edits into one change for each row, and forgets the rows that end as they began. Edits are joined by their
/// cells and not their order, because a table may have no key and a site's own trigger may record out of turn.
/// </summary>
internal sealed class NetChanges(RecordedRows recorded)
{
    private readonly HashSet<RowChange> changes = [];
    private readonly Dictionary<UInt128, Stack<RowChange>> byBefore = [];
    private readonly Dictionary<UInt128, Stack<RowChange>> byAfter = [];

    // A column that was added later is no part of the wanted state, so each table's oldest edit says which count.
    private Dictionary<Table, List<string>> columnsOf = [];

    /// <summary>An empty set whose versions can be compared with this one's.</summary>
    public NetChanges Another() => new(recorded) { columnsOf = columnsOf };

    public void Add(RecordedEdit edit)
    {
        var change = new RowChange(edit.Table, VersionOf(edit, edit.Old), VersionOf(edit, edit.New), [edit.Id]);
        if (Take(byAfter, change.Before) is { } earlier)
        {
            earlier.Edits.Add(edit.Id);
            change = new RowChange(edit.Table, earlier.Before, change.After, earlier.Edits);
        }

        if (Take(byBefore, change.After) is { } later)
        {
            change = new RowChange(edit.Table, change.Before, later.After, [.. change.Edits, .. later.Edits]);
        }

        if (change.Before?.Cells != change.After?.Cells)
        {
            changes.Add(change);
            Index(byBefore, change.Before, change);
            Index(byAfter, change.After, change);
        }
    }

    /// <summary>
    /// The rows that differ. One that was deleted and inserted again under its key counts as updated.
    /// </summary>
    public List<RowChange> ToList()
    {
        var deletions = changes
            .Where(change => change.After is null)
            .GroupBy(change => change.Before!.Value.Key)
            .ToDictionary(same => same.Key, same => new Queue<RowChange>(same));
        List<RowChange> list = [];
        foreach (var change in changes.Where(change => change.After is not null))
        {
            if (
                change.Before is null
                && deletions.TryGetValue(change.After!.Value.Key, out var same)
                && same.TryDequeue(out var deletion)
            )
            {
                list.Add(
                    new RowChange(change.Table, deletion.Before, change.After, [.. deletion.Edits, .. change.Edits])
                );
            }
            else
            {
                list.Add(change);
            }
        }

        return [.. list, .. deletions.Values.SelectMany(unpaired => unpaired)];
    }

    private static void Index(Dictionary<UInt128, Stack<RowChange>> index, RowVersion? version, RowChange change)
    {
        if (version is { Cells: var cells })
        {
            index.TryAdd(cells, new Stack<RowChange>(1));
            index[cells].Push(change);
        }
    }

    // A change that was taken through one index stays in the other, and is passed over there.
    private RowChange? Take(Dictionary<UInt128, Stack<RowChange>> index, RowVersion? version)
    {
        if (version is { Cells: var cells } && index.TryGetValue(cells, out var candidates))
        {
            while (candidates.TryPop(out var change))
            {
                if (changes.Remove(change))
                {
                    return change;
                }
            }
        }

        return null;
    }

    private RowVersion? VersionOf(RecordedEdit edit, RecordedRow? row)
    {
        if (row is null)
        {
            return null;
        }

        if (!columnsOf.TryGetValue(edit.Table, out var columns))
        {
            var all = RecordedColumns.All(edit.Table);
            columns = [.. row.Cells.Keys.Where(name => all.Contains(edit.Table.Find(name)!))];
            columnsOf[edit.Table] = columns;
        }

        var key = Digest(edit.Table, row, edit.Table.Description.Identity);
        return new RowVersion(Digest(edit.Table, row, columns), key, edit.Id);
    }

    private UInt128 Digest(Table table, RecordedRow row, IEnumerable<string> columns)
    {
        var cells = columns.Select(name =>
            row.Cells.TryGetValue(name, out var cell) ? recorded.Comparable(cell) : "null"
        );
        var text = string.Join('\0', cells.Prepend(table.Role));
        return XxHash128.HashToUInt128(MemoryMarshal.AsBytes(text.AsSpan()));
    }
}
