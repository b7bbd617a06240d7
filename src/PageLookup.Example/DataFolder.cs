using System.Data.Common;
using Microsoft.Data.Sqlite;

namespace PageLookup.Example;

/// <summary>Everything that the example stores. Each start adds the rows that the site's database lacks.</summary>
internal sealed class DataFolder
{
    private readonly string root;

    public DataFolder(string root)
    {
        this.root = root;
        Directory.CreateDirectory(Public);
        using var connection = Connect("site.db", SqliteOpenMode.ReadWriteCreate);
        connection.Open();
        using var command = connection.CreateCommand();
        command.CommandText = $"BEGIN; {Script("tables.sql")} {Script("content.sql")} COMMIT;";
        command.ExecuteNonQuery();
    }

    public string Public => Path.Combine(root, "public");

    public string Mail => Path.Combine(root, "mail");

    public string Keys => Path.Combine(root, "keys");

    public DbConnection ConnectToSite() => Connect("site.db", SqliteOpenMode.ReadOnly);

    // A file of its own, since any write to site.db renews the cached pages.
    public DbConnection ConnectToSessions() => Connect("sessions.db", SqliteOpenMode.ReadWriteCreate);

    private static string Script(string name)
    {
        using var reader = new StreamReader(typeof(DataFolder).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    private SqliteConnection Connect(string file, SqliteOpenMode mode) =>
        new(new SqliteConnectionStringBuilder { DataSource = Path.Combine(root, file), Mode = mode }.ConnectionString);
}
