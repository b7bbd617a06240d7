namespace PageLookup.Data;

/// <summary>MySQL and MariaDB.</summary>
internal sealed class MySqlDialect : SqlDialect
{
    public override string Name => "mysql";

    public override Sql OrderedJoin { get; } = $"STRAIGHT_JOIN";

    public override Sql CreateCacheTable =>
        $"""
            CREATE TABLE IF NOT EXISTS pagelookup_cache (
              id varchar(64) PRIMARY KEY, value longblob NOT NULL, expiresAt bigint NOT NULL, slidesBy bigint, endsAt bigint NOT NULL, KEY (expiresAt))
            """;

    public override Sql OnSameIdUpdate { get; } = $"ON DUPLICATE KEY UPDATE";

    public override string QuoteName(string name) => '`' + name.Replace("`", "``", StringComparison.Ordinal) + '`';

    public override Sql Catalog(IEnumerable<string> tables) =>
        $"""
            SELECT table_name, column_name, column_type, coalesce(generation_expression, '') <> ''
            FROM information_schema.columns
            WHERE table_schema = database() AND table_name IN ({Sql.List(tables)})
            ORDER BY table_name, ordinal_position
            """;

    // The driver throws on zero dates, takes char(36) for a GUID and tinyint(1) for a Boolean.
    public override Sql Readable(Sql expression, Column column) =>
        column switch
        {
            { IsDate: true } or { BaseType: "time" } or { Type: "char(36)" } => (Sql)$"concat({expression}, '')",
            { BaseType: "tinyint" or "bit" } => (Sql)$"({expression} + 0)",
            _ => expression,
        };

    public override Sql Instant(Sql date) => $"(timestampdiff(MICROSECOND, '1970-01-01', {date}) DIV 1000)";

    public override Sql IsOff(Sql flag) => $"coalesce({flag}, 0) = 0";

    public override Sql AsNumber(Sql text) => $"CAST({text} AS SIGNED)";

    public override QueryRunner CreateRunner(SiteDatabase database) => new MySqlRunner(database);

    public override ChangeSign CreateChangeSign(SiteDatabase database) => new MySqlChangeSign(database);
}
