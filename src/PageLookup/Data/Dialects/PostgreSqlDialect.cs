using System.Data.Common;

namespace PageLookup.Data;

internal sealed class PostgreSqlDialect : SqlDialect
{
    public override string Name => "postgresql";

    public override bool FoldsNames => true;

    public override Sql CreateCacheTable =>
        $"SELECT pg_advisory_xact_lock(hashtext('pagelookup_cache')); {CacheTableWithIndex($"bytea")}";

    // A prefix with capitals is folded unless the tables were created in quotes, so try both.
    public override Sql Catalog(IEnumerable<string> tables) =>
        $"""
            SELECT t.relname::text, c.attname::text, format_type(c.atttypid, c.atttypmod), c.attgenerated <> ''
            FROM unnest(ARRAY[{Sql.List(tables)}]) wanted
            JOIN pg_class t ON t.oid = coalesce(to_regclass(quote_ident(wanted)), to_regclass(quote_ident(lower(wanted))))
            JOIN pg_attribute c ON c.attrelid = t.oid AND c.attnum > 0 AND NOT c.attisdropped
            WHERE has_table_privilege(t.oid, 'SELECT')
            ORDER BY t.relname, c.attnum
            """;

    public override Sql Readable(Sql expression, Column column) =>
        column switch
        {
            { IsDate: true } => (Sql)$"(to_json({expression}) #>> ARRAY[]::text[])",
            { BaseType: "text" or "character varying" or "integer" or "bigint" or "smallint" or "boolean" } =>
                expression,
            { BaseType: "real" or "double precision" or "bytea" } => expression,
            _ => (Sql)$"{expression}::text",
        };

    public override Sql Instant(Sql date) => $"(extract(epoch FROM {date}) * 1000)::float8";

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

    public override Sql IsAfter(Sql date, string day) => $"{date} >= {day}::date";

    public override Sql IsOff(Sql flag) => $"coalesce({flag}::text, '0') IN ('0', 'false')";

    public override QueryRunner CreateRunner(SiteDatabase database) => new PostgreSqlRunner(database);

    public override ChangeSign CreateChangeSign(SiteDatabase database) => new PostgreSqlChangeSign(database);
}
