using System.Data.Common;
using PageLookup.Data;
using PageLookup.Data.Sqlite;

namespace PageLookup.Editing.Dialects;

internal enum Access
{
    /// <summary>Many short reads, on pooled connections.</summary>
    Serve,

    /// <summary>Many short writes of visitors' posts, under all the table's constraints.</summary>
    Post,
    Read,
    Write,

    /// <summary>As <see cref="Write"/>, and a SQLite file may be created.</summary>
    Create,
}

/// <summary>The database that is edited, and how to reach it.</summary>
/// <param name="name">What messages call it. It never has the password.</param>
/// <param name="connector">Gives a factory of closed connections for a kind of access.</param>
internal sealed class EditingDatabase(string name, Func<Access, Func<DbConnection>> connector)
{
    /// <summary>The full path of a SQLite file.</summary>
    public string? File { get; init; }

    /// <summary>The database that an application's connections lead to.</summary>
    public static EditingDatabase Of(Func<DbConnection> connect)
    {
        using var sample = connect();
        var dialect = Providers.DialectOf(sample);
        var file = dialect == SqliteDialect.Instance ? Path.GetFullPath(sample.DataSource) : null;
        return new EditingDatabase(file ?? sample.Database, _ => () => EditingDialect.OwnConnection(connect()))
        {
            File = file,
        };
    }

    public Func<DbConnection> Connector(Access access) => connector(access);

    /// <summary>An empty SQLite database that leaves no file.</summary>
    public EditingDatabase InMemory()
    {
        DbConnection Connect()
        {
            var connection = connector(Access.Create)();
            connection.ConnectionString = "Data Source=:memory:";
            return connection;
        }

        return new EditingDatabase(name, _ => Connect);
    }

    /// <summary>Opens the database, and checks that it holds a site that this program understands.</summary>
    public EditingConnection OpenSite(Access access, PageSettings settings)
    {
        var connection = new EditingConnection(this, access, settings.Prefix, TextEncodings.Find(settings.Charset)!);
        if (connection.Schema.FirstMissing is { } missing)
        {
            connection.Dispose();
            throw new EditingException(
                $"The database {name} has no {missing}: run `pagelookup init` on it, "
                    + "or check Prefix and the account's grants."
            );
        }

        return connection;
    }

    public override string ToString() => name;
}
