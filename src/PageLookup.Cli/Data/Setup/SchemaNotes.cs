using PageLookup.Data;

namespace PageLookup.Cli.Data;

/// <summary>The named values of the schema table. Statements come as text, so that a dry run can print them.</summary>
/// <param name="editor">The database as it is.</param>
/// <param name="planned">Its tables as they will be when the statements run.</param>
internal sealed class SchemaNotes(Editor editor, SiteSchema planned)
{
    public SchemaNotes(Editor editor)
        : this(editor, editor.Schema) { }

    private string TableName => editor.Dialect.Typed(planned.Format.Name);

    public Dictionary<string, string> ReadAll() =>
        editor.Schema.Format.Exists
            ? editor
                .Query<(string Name, string Value)>($"SELECT name, value FROM {editor.Schema.Format}")
                .ToDictionary()
            : [];

    public long? Number(string name) => Cell.Integer(ReadAll().GetValueOrDefault(name));

    /// <param name="name">The note's name.</param>
    /// <param name="value">An SQL expression.</param>
    public string Write(string name, string value) =>
        ReadAll().ContainsKey(name)
            ? $"UPDATE {TableName} SET value = {value} WHERE name = {editor.Dialect.Literal(name)}"
            : Insert(name, value);

    public string Insert(string name, string value) =>
        $"INSERT INTO {TableName} (name, value) VALUES ({editor.Dialect.Literal(name)}, {value})";

    public string Delete(string name) => $"DELETE FROM {TableName} WHERE name = {editor.Dialect.Literal(name)}";
}
