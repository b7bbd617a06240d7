using System.Text.Json;

namespace PageLookup.Editing.History;

/// <summary>An edit with the row before and after it.</summary>
internal sealed record RecordedEdit(long Id, Table Table, RecordedRow? Old, RecordedRow? New);

/// <summary>Reads the rows that the history has recorded, with every byte as it was.</summary>
internal sealed class RecordedEdits(EditingConnection database)
{
    private readonly Dictionary<long, Merged> merges = [];
    private readonly Dictionary<long, RecordedRow> amendments = [];

    /// <summary>
    /// The edits after an id, oldest first. The connection can run nothing else until the last is read.
    /// </summary>
    public IEnumerable<RecordedEdit> After(long id) => Where($"id > {id} AND tableName <> ''");

    public Dictionary<long, RecordedEdit> ById(IEnumerable<long> ids)
    {
        var wanted = ids.ToList();
        var parts = wanted.SelectMany(id =>
            merges.TryGetValue(id, out var of) ? [of.BeforeId, of.AfterId, of.LatestId] : new[] { id }
        );
        var found = Where($"id IN ({SqlText.Numbers(parts)})").ToDictionary(edit => edit.Id);
        foreach (var id in wanted.Where(merges.ContainsKey))
        {
            var (beforeId, afterId, latestId, kept) = merges[id];
            var (before, latest) = (found[beforeId].Old!, found[latestId].New!);
            found[id] = found[latestId] with
            {
                Id = id,
                Old = latest.With(before, [.. before.DifferencesFrom(found[afterId].New!).Except(kept)]),
            };
        }

        foreach (var id in wanted.Where(amendments.ContainsKey))
        {
            found[id] = found[id] with { Old = found[id].Old!.With(amendments[id], [.. amendments[id].Cells.Keys]) };
        }

        return found;
    }

    /// <summary>
    /// Makes up the edit that an update would be if it had been made after a later one of the same row.
    /// </summary>
    /// <param name="update">The earlier change.</param>
    /// <param name="later">The later one.</param>
    /// <param name="kept">The columns that are no part of it.</param>
    /// <returns>An id for it, which is below zero.</returns>
    public long Merge(RowChange update, RowChange later, List<string> kept)
    {
        var id = -update.After!.Value.EditId;
        merges[id] = new Merged(update.Before!.Value.EditId, -id, later.After!.Value.EditId, kept);
        return id;
    }

    /// <summary>
    /// Makes it seem that the row before an edit had some other cells, so that it is restored with those.
    /// </summary>
    public void Amend(long id, RecordedRow cells) => amendments[id] = cells;

    public static EditingException Refusal(long id, Table table, string cause) =>
        new($"Edit {Math.Abs(id)} on {table.Name} cannot be undone, so nothing was changed: {cause}");

    /// <summary>The edits <c>h</c> that meet a test, oldest first.</summary>
    public IEnumerable<RecordedEdit> Where(SqlText test)
    {
        var format = database.Rows;
        var rows = database.Stream<(long Id, string Role, string? Old, string? New)>(
            $"""
            SELECT id, tableName, {format.Recorded($"oldRow")}, {format.Recorded($"newRow")}
            FROM {database.Schema.History} h WHERE {test} ORDER BY id
            """
        );
        foreach (var (id, role, oldText, newText) in rows)
        {
            var table = database.Schema.ByRole(role)!;
            var before = oldText is null ? null : format.ReadRecorded(oldText);
            var after = newText is null ? null : format.ReadRecorded(newText);
            if (!table.Exists || (before ?? after) is not { } recorded)
            {
                throw Refusal(id, table, "the table is gone, or the row was too large to record.");
            }

            if (recorded.Cells.Keys.FirstOrDefault(name => !table.Has(name)) is { } lost)
            {
                throw Refusal(id, table, $"the column {lost} has been dropped or renamed since.");
            }

            AddDefaults(table, before);
            AddDefaults(table, after);
            yield return new RecordedEdit(id, table, before, after);
        }
    }

    // Until format 2, every page was in the menus and every redirect a 301. An undo to before then puts that back too.
    private void AddDefaults(Table table, RecordedRow? row)
    {
        if (table.Role == "pages" && table.Find("inMenu") is { BaseType: "boolean" or "tinyint" } column)
        {
            row?.Cells.TryAdd(column.Name, JsonElement.Parse(database.Rows.RecordedTrue));
        }

        if (table.Role == "redirects" && table.Find("status") is { IsInteger: true } status)
        {
            row?.Cells.TryAdd(status.Name, JsonElement.Parse(database.Rows.RecordedNumber(301)));
        }
    }

    private sealed record Merged(long BeforeId, long AfterId, long LatestId, List<string> Kept);
}
