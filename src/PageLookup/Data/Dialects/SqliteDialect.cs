using System.Data.Common;
using System.Text;

namespace PageLookup.Data;

internal sealed class SqliteDialect : SqlDialect
{
    public override string Name => "sqlite";

    // Without statistics, the planner may prefer to walk every page of a language.
    public override Sql OrderedJoin { get; } = $"CROSS JOIN";

    public override Sql CreateCacheTable => $"PRAGMA journal_mode = WAL; {CacheTableWithIndex($"blob")}";

    public override Sql Catalog(IEnumerable<string> tables) =>
        $"""
            SELECT t.name, c.name, c.type, c.hidden <> 0
            FROM sqlite_master t, pragma_table_xinfo(t.name) c
            WHERE t.type IN ('table', 'view') AND t.name COLLATE NOCASE IN ({Sql.List(tables)})
            ORDER BY t.name, c.cid
            """;

    // julianday() alone would also accept a bare number, a bare time and 30 February.
    public override Sql Instant(Sql date) =>
        $"CASE WHEN date(substr({date}, 1, 10), '+0 days') = substr({date}, 1, 10) THEN round((julianday({date}) - 2440587.5) * 86400000) END";

    // The library has no reference to the driver, whose messages start with the result code. Code 1 is a wrong statement.
    public override FailureKind KindOf(DbException error) =>
        error.Message switch
        {
            var text when text.Contains("no such table") || text.Contains("no such column") => FailureKind.Missing,
            var text when text.Contains("Error 1:") => FailureKind.Fault,
            var text when text.Contains("is locked") => FailureKind.Outage,
            _ => FailureKind.Refused,
        };

    public override Sql IsUnset(Sql date) => $"coalesce({date}, '') = ''";

    public override Sql IsOff(Sql flag) => $"lower(trim(coalesce({flag}, ''))) IN ('', '0', 'false', 'no')";

    public override Encoding? LegacyText(Encoding charset) => charset is UTF8Encoding ? null : charset;

    public override QueryRunner CreateRunner(SiteDatabase database) => new SqliteRunner(database);

    public override ChangeSign CreateChangeSign(SiteDatabase database) => new SqliteChangeSign(database);
}
