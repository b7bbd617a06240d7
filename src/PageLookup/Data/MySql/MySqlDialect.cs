using System.Data.Common;

namespace PageLookup.Data.MySql;

/// <summary>MySQL and MariaDB.</summary>
internal sealed class MySqlDialect : SqlDialect
{
    public static readonly MySqlDialect Instance = new();

    /// <summary>Starts the names of the invisible columns that carry what an editor sets through the view.</summary>
    public const string OwnColumns = "pagelookup_";

    public override string Name => "mysql";

    public override SqlText OrderedJoin { get; } = $"STRAIGHT_JOIN";

    public override SqlText CreateCacheTable =>
        $"""
            CREATE TABLE IF NOT EXISTS pagelookup_cache (
              id varchar(64) PRIMARY KEY, value longblob NOT NULL, expiresAt bigint NOT NULL, slidesBy bigint,
                endsAt bigint NOT NULL, KEY (expiresAt))
            """;

    public override SqlText OnSameIdUpdate { get; } = $"ON DUPLICATE KEY UPDATE";

    /// <summary>The server's number for an error, or null if it comes from the driver.</summary>
    public static int? NumberOf(DbException error) => error.Data["Server Error Code"] as int?;

    public override FailureKind KindOf(DbException error) =>
        NumberOf(error) switch
        {
            1267 or 1270 or 1271 or 3854 or 3988 => FailureKind.UnstorableText,
            1054 or 1146 => FailureKind.Missing,
            1040 or 1044 or 1045 or 1049 or 1203 or 1226 => FailureKind.Refused,
            null or <= 0 or 1042 or 1047 or 1053 or 1205 or 1213 or 1317 or 1412 => FailureKind.Outage,
            1927 or 1969 or 2002 or 2006 or 2013 or 3024 or 4031 => FailureKind.Outage,
            _ => FailureKind.Fault,
        };

    public override string Explain(DbException error) =>
        NumberOf(error) == 1267
            ? $"{error.Message}. Give the column lang the same collation in all the site's tables."
            : error.Message;

    public override string QuoteName(string name) => '`' + name.Replace("`", "``", StringComparison.Ordinal) + '`';

    // The database gives the numbers of an invisible key, which hosts add to tables that have none.
    public override SqlText Catalog(IEnumerable<string> tables) =>
        $"""
            SELECT table_name AS tableName, column_name AS columnName, column_type AS columnType,
              coalesce(generation_expression, '') <> '' OR extra LIKE '%auto_increment%INVISIBLE%' AS isGenerated
            FROM information_schema.columns
            WHERE table_schema = database() AND table_name IN ({SqlText.List(tables)})
              AND NOT (column_name LIKE {OwnColumns + "%"} AND extra LIKE '%INVISIBLE%')
            ORDER BY table_name, ordinal_position
            """;

    // The driver throws on zero dates, takes char(36) for a GUID and tinyint(1) for a Boolean.
    public override SqlText Readable(SqlText expression, Column column) =>
        column switch
        {
            { IsDate: true } or { BaseType: "time" } or { Type: "char(36)" } => (SqlText)$"concat({expression}, '')",
            _ when ReadsNumberAsText(column) => (SqlText)$"concat({expression}, '')",
            { BaseType: "tinyint" or "bit" } => (SqlText)$"({expression} + 0)",
            _ => expression,
        };

    public override SqlText Instant(SqlText date) => $"(timestampdiff(MICROSECOND, '1970-01-01', {date}) DIV 1000)";

    // A timestamp is read in the session's zone.
    public override SqlText Instant(SqlText date, Column? column) =>
        column?.BaseType == "timestamp" ? (SqlText)$"(nullif(unix_timestamp({date}), 0) * 1000)" : Instant(date);

    public override bool ReadsNumberAsText(Column column) => column is { IsDecimal: true, Sizes: [> 28, ..] };

    public override string QuotedPattern => @"'(?:[^'\\]|\\.)*'|`[^`]*`|#.*|" + base.QuotedPattern;

    public override (string Begin, string End) ReadOnly => ("START TRANSACTION READ ONLY", "ROLLBACK");

    public override SqlText IsOff(SqlText flag) => $"coalesce({flag}, 0) = 0";

    public override SqlText AsNumber(SqlText text) => $"CAST({text} AS SIGNED)";
}
