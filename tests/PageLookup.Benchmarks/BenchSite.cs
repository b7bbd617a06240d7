using System.Data.Common;
using Dapper;
using PageLookup.Cli;
using PageLookup.Cli.Databases;
using PageLookup.Editing.Dialects;

namespace PageLookup.Benchmarks;

/// <summary>A site in a folder, and the paths that the load asks for.</summary>
internal abstract class BenchSite(string folder)
{
    public string Folder { get; } = Directory.CreateDirectory(folder).FullName;

    public string Database { get; protected init; } = Path.Combine(folder, "site.db");

    public string Templates { get; protected init; } = Path.Combine(folder, "templates");

    public string PathsFile => Path.Combine(Folder, "paths.txt");

    public string[] Paths
    {
        get;
        protected init
        {
            field = value;
            File.WriteAllLines(PathsFile, value);
        }
    } = [];

    public DbConnection Connect(string? database = null)
    {
        var shell = new Shell(Folder, new Dictionary<string, string>(), TextWriter.Null, TextWriter.Null);
        var connection = DatabaseAddress.Parse(database ?? Database, shell).Connector(Access.Create)();
        connection.Open();
        return connection;
    }

    /// <summary>
    /// Creates a database on a server and gives its URL. With no server, it gives the SQLite file's path.
    /// </summary>
    protected string CreateDatabase(string? server, string name)
    {
        if (server is null)
        {
            return Database;
        }

        using var administrator = Connect(
            server + (server.StartsWith("mysql", StringComparison.Ordinal) ? "mysql" : "postgres")
        );
        administrator.Execute($"CREATE DATABASE {name}");
        return server + name;
    }
}
