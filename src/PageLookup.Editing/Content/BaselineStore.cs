namespace PageLookup.Editing.Content;

/// <summary>
/// The baselines that a database keeps: of the site that it is a copy of, and of those that it imported.
/// </summary>
internal sealed class BaselineStore(EditingConnection database)
{
    /// <summary>Names the baseline of a copy.</summary>
    public const string OfCopy = "copy";

    private Table Table => database.Schema.Baselines;

    /// <summary>Adds the table to a database of an older format. It must come before any transaction.</summary>
    public void Prepare()
    {
        if (!Table.Exists)
        {
            database.Execute(SqlText.Raw(database.Ddl.CreateTable(Table.Name, SiteTables.Baselines)));
            database.Refresh();
        }
    }

    public List<string> Names() => Table.Exists ? database.Query<string>($"SELECT DISTINCT name FROM {Table}") : [];

    public Baseline Load(string name) =>
        Table.Exists
            ? Baseline.Unpack(database.Stream<byte[]>($"SELECT content FROM {Table} WHERE name = {name} ORDER BY part"))
            : Baseline.Empty;

    /// <summary>Replaces one, within the caller's transaction.</summary>
    public void Save(string name, IEnumerable<byte[]> parts)
    {
        database.Execute($"DELETE FROM {Table} WHERE name = {name}");
        foreach (var (number, part) in parts.Index())
        {
            database.Execute($"INSERT INTO {Table} (name, part, content) VALUES ({name}, {number}, {part})");
        }
    }
}
