namespace PageLookup.Editing.Dialects;

/// <summary>The named values of the schema table. Statements come as text, so that a dry run can print them.</summary>
/// <param name="database">The database as it is.</param>
/// <param name="planned">Its tables as they will be when the statements run.</param>
internal sealed class SchemaNotes(EditingConnection database, SiteSchema planned)
{
    public SchemaNotes(EditingConnection database)
        : this(database, database.Schema) { }

    private string TableName => database.Syntax.Typed(planned.Format.Name);

    public Dictionary<string, string> ReadAll() =>
        database.Schema.Format.Exists
            ? database
                .Query<(string Name, string Value)>($"SELECT name, value FROM {database.Schema.Format}")
                .ToDictionary()
            : [];

    public long? Number(string name) => Cell.Integer(ReadAll().GetValueOrDefault(name));

    /// <param name="name">The note's name.</param>
    /// <param name="value">An SQL expression.</param>
    public string Write(string name, string value) =>
        ReadAll().ContainsKey(name)
            ? $"UPDATE {TableName} SET value = {value} WHERE name = {database.Syntax.Literal(name)}"
            : Insert(name, value);

    public string Insert(string name, string value) =>
        $"INSERT INTO {TableName} (name, value) VALUES ({database.Syntax.Literal(name)}, {value})";

    public string Delete(string name) => $"DELETE FROM {TableName} WHERE name = {database.Syntax.Literal(name)}";
}
