using System.Data.Common;

namespace PageLookup.Data.PostgreSql;

internal sealed class PostgreSqlDialect : SqlDialect
{
    public static readonly PostgreSqlDialect Instance = new();

    public override string Name => "postgresql";

    public override bool FoldsNames => true;

    public override SqlText CreateCacheTable =>
        $"SELECT pg_advisory_xact_lock(hashtext('pagelookup_cache')); {CacheTableWithIndex($"bytea")}";

    // A prefix with capitals is folded unless the tables were created in quotes, so try both.
    public override SqlText Catalog(IEnumerable<string> tables) =>
        $"""
            SELECT t.relname::text AS tableName, c.attname::text AS columnName,
              format_type(c.atttypid, c.atttypmod) AS columnType, c.attgenerated <> '' AS isGenerated
            FROM unnest(ARRAY[{SqlText.List(tables)}]) wanted
            JOIN pg_class t ON t.oid = coalesce(to_regclass(quote_ident(wanted)),
              to_regclass(quote_ident(lower(wanted))))
            JOIN pg_attribute c ON c.attrelid = t.oid AND c.attnum > 0 AND NOT c.attisdropped
            WHERE has_table_privilege(t.oid, 'SELECT')
            ORDER BY t.relname, c.attnum
            """;

    public override SqlText Readable(SqlText expression, Column column) =>
        column switch
        {
            { IsDate: true } => (SqlText)$"(to_json({expression}) #>> ARRAY[]::text[])",
            { BaseType: "text" or "character varying" or "integer" or "bigint" or "smallint" or "boolean" } =>
                expression,
            { BaseType: "real" or "double precision" or "bytea" } => expression,
            _ => (SqlText)$"{expression}::text",
        };

    public override SqlText Instant(SqlText date) => $"(extract(epoch FROM {date}) * 1000)::float8";

    public override bool ReadsNumberAsText(Column column) => column.IsDecimal;

    // An error with no state comes from the driver, and is about the connection.
    public override FailureKind KindOf(DbException error) =>
        error.SqlState switch
        {
            "22P05" or "22021" => FailureKind.UnstorableText,
            "42P01" or "42703" => FailureKind.Missing,
            "53300" or "3D000" or "28000" or "28P01" => FailureKind.Refused,
            null or "55P03" => FailureKind.Outage,
            var state when state[..2] is "08" or "40" or "53" or "57" or "58" => FailureKind.Outage,
            _ => FailureKind.Fault,
        };

    public override SqlText NullsLowest(bool isDescending) => SqlText.Raw(isDescending ? "NULLS LAST" : "NULLS FIRST");

    public override string QuotedPattern =>
        @"\$(?<quote>\w*)\$[\s\S]*?\$\k<quote>\$|\b[Ee]'(?:[^'\\]|\\.)*'|" + base.QuotedPattern;

    public override (string Begin, string End) ReadOnly =>
        ("BEGIN READ ONLY; SET LOCAL timezone = 'UTC'; SET LOCAL statement_timeout = '3s'", "ROLLBACK");

    public override SqlText IsAfter(SqlText date, string day) => $"{date} >= {day}::date";

    public override SqlText IsOff(SqlText flag) => $"coalesce({flag}::text, '0') IN ('0', 'false')";
}
