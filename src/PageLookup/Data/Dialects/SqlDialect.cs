using System.Data.Common;
using System.Text;

namespace PageLookup.Data;

/// <summary>What differs between the databases.</summary>
internal abstract class SqlDialect
{
    public static readonly SqlDialect Sqlite = new SqliteDialect();
    public static readonly SqlDialect PostgreSql = new PostgreSqlDialect();
    public static readonly SqlDialect MySql = new MySqlDialect();

    /// <summary>The name of this database's folder in db/.</summary>
    public abstract string Name { get; }

    /// <summary>A join that keeps its left table as the outer loop.</summary>
    public virtual Sql OrderedJoin { get; } = $"JOIN";

    /// <summary>Whether a name that is typed without quotes is stored in lower case.</summary>
    public virtual bool FoldsNames => false;

    /// <summary>The statements that create the table of <see cref="CacheTable"/>. Several nodes may run them at once.</summary>
    public abstract Sql CreateCacheTable { get; }

    /// <summary>Follows an INSERT, and starts the assignments for when a row has its <c>id</c> already.</summary>
    public virtual Sql OnSameIdUpdate { get; } = $"ON CONFLICT (id) DO UPDATE SET";

    /// <summary>The library references no driver, so it goes by the connection's type name.</summary>
    public static SqlDialect Of(DbConnection connection) =>
        connection.GetType().Name switch
        {
            var name when name.Contains("sqlite", StringComparison.OrdinalIgnoreCase) => Sqlite,
            var name when name.Contains("npgsql", StringComparison.OrdinalIgnoreCase) => PostgreSql,
            var name when name.Contains("mysql", StringComparison.OrdinalIgnoreCase) => MySql,
            var name => throw new NotSupportedException(
                $"PageLookup needs a SQLite, Npgsql or MySQL connection, not {name}."
            ),
        };

    public virtual string QuoteName(string name) => '"' + name.Replace("\"", "\"\"", StringComparison.Ordinal) + '"';

    /// <summary>The name that a table or column gets when it is created without quotes.</summary>
    public string Folded(string name) => FoldsNames ? name.ToLowerInvariant() : name;

    public Sql Quote(string name) => Sql.Raw(QuoteName(name));

    /// <summary>One row for each column of these tables: table, column, type, whether it is generated.</summary>
    public abstract Sql Catalog(IEnumerable<string> tables);

    /// <summary>The column in a form that the driver reads without throwing. Dates come as ISO text.</summary>
    public virtual Sql Readable(Sql expression, Column column) => expression;

    /// <summary>A UTC date as milliseconds since 1970, or NULL if it is unreadable.</summary>
    public abstract Sql Instant(Sql date);

    /// <summary>The same for a column, whose type may say which zone its values are in.</summary>
    public virtual Sql Instant(Sql date, Column? column) => Instant(date);

    /// <summary>Whether the column is read as text, since the driver would throw on some of its numbers.</summary>
    public virtual bool ReadsNumberAsText(Column column) => false;

    public abstract FailureKind KindOf(DbException error);

    /// <summary>An error's message, with advice where the database's own words leave the cause unclear.</summary>
    public virtual string Explain(DbException error) => error.Message;

    /// <summary>A test that an index can answer and that holds for every date after <paramref name="day"/>.</summary>
    public virtual Sql IsAfter(Sql date, string day) => $"{date} >= {day}";

    public virtual Sql IsUnset(Sql date) => $"{date} IS NULL";

    public abstract Sql IsOff(Sql flag);

    public virtual Sql AsNumber(Sql text) => $"CAST({text} AS INTEGER)";

    /// <summary>The encoding of stored text that is not UTF-8, in a site with this character set. A server converts text itself.</summary>
    public virtual Encoding? LegacyText(Encoding charset) => null;

    public abstract QueryRunner CreateRunner(SiteDatabase database);

    public abstract ChangeSign CreateChangeSign(SiteDatabase database);

    protected static Sql CacheTableWithIndex(Sql bytesType) =>
        $"""
            CREATE TABLE IF NOT EXISTS pagelookup_cache (
              id varchar(64) PRIMARY KEY, value {bytesType} NOT NULL, expiresAt bigint NOT NULL, slidesBy bigint, endsAt bigint NOT NULL);
            CREATE INDEX IF NOT EXISTS pagelookup_cache_expiry ON pagelookup_cache (expiresAt)
            """;
}
