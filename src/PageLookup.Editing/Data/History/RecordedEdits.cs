using System.Text.Json;
using PageLookup.Data.Schema;
using PageLookup.Data.Sql;

namespace PageLookup.Editing.Data.History;

/// <summary>An edit with the row before and after it.</summary>
internal sealed record RecordedEdit(long Id, Table Table, RecordedRow? Old, RecordedRow? New);

/// <summary>Reads the rows that the history has recorded, with every byte as it was.</summary>
internal sealed class RecordedEdits(EditingConnection database)
{
    /// <summary>
    /// The edits after an id, oldest first. The connection can run nothing else until the last is read.
    /// </summary>
    public IEnumerable<RecordedEdit> After(long id) => Where($"id > {id} AND tableName <> ''");

    public Dictionary<long, RecordedEdit> ById(IEnumerable<long> ids) =>
        Where($"id IN ({SqlText.List(ids)})").ToDictionary(edit => edit.Id);

    public static EditingException Refusal(long id, Table table, string cause) =>
        new($"Edit {id} on {table.Name} cannot be undone, so nothing was changed: {cause}");

    private IEnumerable<RecordedEdit> Where(SqlText test)
    {
        var dialect = database.Dialect;
        var rows = database.Stream<(long Id, string Role, string? Old, string? New)>(
            $"""
            SELECT id, tableName, {dialect.Recorded($"oldRow")}, {dialect.Recorded($"newRow")}
            FROM {database.Schema.History} WHERE {test} ORDER BY id
            """
        );
        foreach (var (id, role, oldText, newText) in rows)
        {
            var table = database.Schema.ByRole(role)!;
            var before = oldText is null ? null : dialect.ReadRecorded(oldText);
            var after = newText is null ? null : dialect.ReadRecorded(newText);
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

    // Every page was in the menus until format 2 added the column. An undo to before then puts that back too.
    private void AddDefaults(Table table, RecordedRow? row)
    {
        if (table.Role == "pages" && table.Find("inMenu") is { BaseType: "boolean" or "tinyint" } column)
        {
            row?.Cells.TryAdd(column.Name, JsonElement.Parse(database.Dialect.RecordedTrue));
        }
    }
}
