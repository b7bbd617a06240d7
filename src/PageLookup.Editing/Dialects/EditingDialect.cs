using System.Data.Common;
using PageLookup.Data;
using PageLookup.Data.MySql;
using PageLookup.Data.PostgreSql;
using PageLookup.Data.Sqlite;
using PageLookup.Editing.Dialects.MySql;
using PageLookup.Editing.Dialects.PostgreSql;
using PageLookup.Editing.Dialects.Sqlite;

namespace PageLookup.Editing.Dialects;

/// <summary>What differs between the databases for the commands that change them, with a class for each job.</summary>
internal sealed record EditingDialect(
    SqlSyntax Syntax,
    Catalog Catalog,
    Ddl Ddl,
    TriggerSet Triggers,
    Locks Locks,
    RecordedRows Rows
)
{
    public static EditingDialect Of(SqlDialect dialect, EditingConnection database) =>
        dialect switch
        {
            SqliteDialect => new(
                new SqliteSyntax(),
                new SqliteCatalog(database),
                new SqliteDdl(database),
                new SqliteTriggerSet(database),
                new SqliteLocks(database),
                new SqliteRows(database)
            ),
            PostgreSqlDialect => new(
                new PostgreSqlSyntax(),
                new PostgreSqlCatalog(database),
                new PostgreSqlDdl(database),
                new PostgreSqlTriggerSet(database),
                new PostgreSqlLocks(database),
                new PostgreSqlRows(database)
            ),
            _ => new(
                new MySqlSyntax(),
                new MySqlCatalog(database),
                new MySqlDdl(database),
                new MySqlTriggerSet(database),
                new MySqlLocks(database),
                new MySqlRows(database)
            ),
        };

    /// <summary>A connection like an application's, whose session settings cannot reach that one's pool.</summary>
    public static DbConnection OwnConnection(DbConnection ofApplication)
    {
        var settings = Providers.DialectOf(ofApplication) switch
        {
            SqliteDialect => "Pooling=False;Foreign Keys=False",
            MySqlDialect => "Pooling=False;AllowUserVariables=True;GuidFormat=None",
            _ => null,
        };
        if (settings is null)
        {
            return ofApplication;
        }

        using (ofApplication)
        {
            var own = DbProviderFactories.GetFactory(ofApplication)!.CreateConnection()!;
            own.ConnectionString = $"{ofApplication.ConnectionString};{settings}";
            return own;
        }
    }
}
