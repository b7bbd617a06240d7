namespace PageLookup.Editing.History;

/// <summary>
/// Notices rows that came or went with no trigger, as by MySQL's TRUNCATE. A table must have the rows that it had
/// when the history started, and those inserted since, less those deleted.
/// </summary>
internal sealed class RowCounts(EditingConnection database)
{
    private readonly SchemaNotes notes = new(database);

    /// <summary>Names the note of how many rows a table had when the history started.</summary>
    public static string NoteOf(Table table) => "rows:" + table.Role;

    /// <summary>The expression for that note.</summary>
    public static string CountAtStart(EditingConnection database, SiteSchema schema, Table table) =>
        $"(SELECT count(*) "
        + $"FROM {database.Syntax.Typed(table.Name)}) - {Growth(database, schema, table, long.MaxValue)}";

    /// <summary>Whether the count is noted. Format 1 has no such notes, so only some of its losses show.</summary>
    public bool IsKnown(Table table) => notes.Number(NoteOf(table)) is not null;

    public List<Table> Mismatched() =>
        [.. database.Schema.Content.Where(table => !database.Catalog.IsView(table) && IsMismatched(table))];

    /// <summary>
    /// Whether a row has been there since an edit, which shows that the table was not emptied after it.
    /// </summary>
    public bool HasRowOlderThan(long id, Table table) =>
        database.Number(
            $"""
            SELECT (SELECT count(*) FROM {table}) - (
              SELECT count(*) FROM {database.Schema.History}
              WHERE id > {id} AND tableName = {table.Role} AND operation = 'INSERT')
            """
        ) > 0;

    /// <summary>Adds the edits up to an id to the notes, before those edits are pruned.</summary>
    public void MoveStartTo(long id)
    {
        foreach (var table in database.Schema.Content)
        {
            if (notes.Number(NoteOf(table)) is { } count)
            {
                var growth = database.Number(SqlText.Raw($"SELECT {Growth(database, database.Schema, table, id)}"));
                database.Execute(SqlText.Raw(notes.Write(NoteOf(table), $"'{count + growth}'")));
            }
        }
    }

    private static string Growth(EditingConnection database, SiteSchema schema, Table table, long upTo)
    {
        var history = database.Syntax.Typed(schema.History.Name);
        var pruned = new SchemaNotes(database).Number(HistoryStore.PrunedNote) ?? 0;
        return $"""
            (
              SELECT coalesce(sum(CASE operation WHEN 'INSERT' THEN 1 WHEN 'DELETE' THEN -1 ELSE 0 END), 0)
              FROM {history} WHERE tableName = '{table.Role}' AND id > {pruned} AND id <= {upTo}
                AND id > (SELECT max(id) FROM {history} WHERE operation = '{HistoryStore.Start}'))
            """;
    }

    private bool IsMismatched(Table table)
    {
        var implied = database.Number(SqlText.Raw($"SELECT {CountAtStart(database, database.Schema, table)}"));
        return notes.Number(NoteOf(table)) is { } noted ? implied != noted : implied < 0;
    }
}
