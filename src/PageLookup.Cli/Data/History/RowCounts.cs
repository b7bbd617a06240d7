using PageLookup.Data;

namespace PageLookup.Cli.Data;

/// <summary>
/// Notices rows that came or went with no trigger, as by MySQL's TRUNCATE. A table must have the rows that it had
/// when the history started, and those inserted since, less those deleted.
/// </summary>
internal sealed class RowCounts(Editor editor)
{
    private readonly SchemaNotes notes = new(editor);

    /// <summary>Names the note of how many rows a table had when the history started.</summary>
    public static string NoteOf(Table table) => "rows:" + table.Role;

    /// <summary>The expression for that note.</summary>
    public static string CountAtStart(Editor editor, SiteSchema schema, Table table) =>
        $"(SELECT count(*) FROM {editor.Dialect.Typed(table.Name)}) - {Growth(editor, schema, table, long.MaxValue)}";

    /// <summary>Whether the count is noted. Format 1 has no such notes, so only some of its losses show.</summary>
    public bool IsKnown(Table table) => notes.Number(NoteOf(table)) is not null;

    public List<Table> Mismatched() =>
        [.. editor.Schema.Content.Where(table => !editor.Dialect.IsView(editor, table) && IsMismatched(table))];

    /// <summary>Whether a row has been there since an edit, which shows that the table was not emptied after it.</summary>
    public bool HasRowOlderThan(long id, Table table) =>
        editor.Number(
            $"""
            SELECT (SELECT count(*) FROM {table}) - (
              SELECT count(*) FROM {editor.Schema.History}
              WHERE id > {id} AND tableName = {table.Role} AND operation = 'INSERT')
            """
        ) > 0;

    /// <summary>Adds the edits up to an id to the notes, before those edits are pruned.</summary>
    public void MoveStartTo(long id)
    {
        foreach (var table in editor.Schema.Content)
        {
            if (notes.Number(NoteOf(table)) is { } count)
            {
                var growth = editor.Number(Sql.Raw($"SELECT {Growth(editor, editor.Schema, table, id)}"));
                editor.Execute(Sql.Raw(notes.Write(NoteOf(table), $"'{count + growth}'")));
            }
        }
    }

    private static string Growth(Editor editor, SiteSchema schema, Table table, long upTo)
    {
        var history = editor.Dialect.Typed(schema.History.Name);
        var pruned = new SchemaNotes(editor).Number(HistoryStore.PrunedNote) ?? 0;
        return $"""
            (
              SELECT coalesce(sum(CASE operation WHEN 'INSERT' THEN 1 WHEN 'DELETE' THEN -1 ELSE 0 END), 0)
              FROM {history} WHERE tableName = '{table.Role}' AND id > {pruned} AND id <= {upTo}
                AND id > (SELECT max(id) FROM {history} WHERE operation = '{HistoryStore.Start}'))
            """;
    }

    private bool IsMismatched(Table table)
    {
        var implied = editor.Number(Sql.Raw($"SELECT {CountAtStart(editor, editor.Schema, table)}"));
        return notes.Number(NoteOf(table)) is { } noted ? implied != noted : implied < 0;
    }
}
