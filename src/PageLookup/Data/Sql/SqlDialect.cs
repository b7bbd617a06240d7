using System.Data.Common;
using System.Text;

namespace PageLookup.Data.Sql;

/// <summary>What differs between the databases.</summary>
internal abstract class SqlDialect
{
    /// <summary>The name of this database's folder in db/.</summary>
    public abstract string Name { get; }

    /// <summary>Whether queries run on the caller's own thread, with no network to wait for.</summary>
    public virtual bool IsInProcess => false;

    /// <summary>A join that keeps its left table as the outer loop.</summary>
    public virtual SqlText OrderedJoin { get; } = $"JOIN";

    /// <summary>Whether a name that is typed without quotes is stored in lower case.</summary>
    public virtual bool FoldsNames => false;

    /// <summary>
    /// The statements that create the table <c>pagelookup_cache</c>. Several nodes may run them at once.
    /// </summary>
    public abstract SqlText CreateCacheTable { get; }

    /// <summary>Follows an INSERT, and starts the assignments for when a row has its <c>id</c> already.</summary>
    public virtual SqlText OnSameIdUpdate { get; } = $"ON CONFLICT (id) DO UPDATE SET";

    public virtual string QuoteName(string name) => '"' + name.Replace("\"", "\"\"", StringComparison.Ordinal) + '"';

    /// <summary>The name that a table or column gets when it is created without quotes.</summary>
    public string Folded(string name) => FoldsNames ? name.ToLowerInvariant() : name;

    public SqlText Quote(string name) => SqlText.Raw(QuoteName(name));

    /// <summary>A <see cref="CatalogColumn"/> for each column of these tables.</summary>
    public abstract SqlText Catalog(IEnumerable<string> tables);

    /// <summary>The column in a form that the driver reads without throwing. Dates come as ISO text.</summary>
    public virtual SqlText Readable(SqlText expression, Column column) => expression;

    /// <summary>A UTC date as milliseconds since 1970, or NULL if it is unreadable.</summary>
    public abstract SqlText Instant(SqlText date);

    /// <summary>The same for a column, whose type may say which zone its values are in.</summary>
    public virtual SqlText Instant(SqlText date, Column? column) => Instant(date);

    /// <summary>Whether the column is read as text, since the driver would throw on some of its numbers.</summary>
    public virtual bool ReadsNumberAsText(Column column) => false;

    public abstract FailureKind KindOf(DbException error);

    /// <summary>An error's message, with advice where the database's own words leave the cause unclear.</summary>
    public virtual string Explain(DbException error) => error.Message;

    /// <summary>A test that an index can answer and that holds for every date after <paramref name="day"/>.</summary>
    public virtual SqlText IsAfter(SqlText date, string day) => $"{date} >= {day}";

    /// <summary>What a date column is sorted and indexed by.</summary>
    public virtual SqlText DateOrder(SqlText date) => date;

    /// <summary>Follows a sort key, so that NULL comes before every value in ascending order.</summary>
    public virtual SqlText NullsLowest(bool isDescending) => SqlText.Empty;

    /// <summary>Matches a quoted text or name, or a comment.</summary>
    public virtual string QuotedPattern => """'[^']*'|"[^"]*"|--.*|/\*[\s\S]*?\*/""";

    /// <summary>The statements before and after a query that may not write.</summary>
    public abstract (string Begin, string End) ReadOnly { get; }

    /// <summary>Stops a running query, where the driver ignores cancellation.</summary>
    public virtual void Interrupt(DbConnection connection) { }

    public virtual SqlText IsUnset(SqlText date) => $"{date} IS NULL";

    public abstract SqlText IsOff(SqlText flag);

    /// <summary>A cell of bytes, also if an editor has stored a text in it.</summary>
    public virtual SqlText AsBytes(SqlText cell) => cell;

    /// <summary>The same as an item of a select list, which <see cref="RowReader"/> leaves as bytes.</summary>
    public SqlText SelectBytes(SqlText cell) => $"{AsBytes(cell)} AS {Quote("content" + RowReader.BytesMark)}";

    public virtual SqlText AsNumber(SqlText text) => $"CAST({text} AS INTEGER)";

    /// <summary>
    /// The encoding of stored text that is not UTF-8, in a site with this character set. A server converts text itself.
    /// </summary>
    public virtual Encoding? LegacyText(Encoding charset) => null;

    protected static SqlText CacheTableWithIndex(SqlText bytesType) =>
        $"""
            CREATE TABLE IF NOT EXISTS pagelookup_cache (
              id varchar(64) PRIMARY KEY, value {bytesType} NOT NULL, expiresAt bigint NOT NULL, slidesBy bigint,
                endsAt bigint NOT NULL);
            CREATE INDEX IF NOT EXISTS pagelookup_cache_expiry ON pagelookup_cache (expiresAt)
            """;
}
