using PageLookup.Data.MySql;

namespace PageLookup.Editing.Dialects.MySql;

internal sealed class MySqlSyntax : SqlSyntax
{
    public override SqlText Now { get; } = $"utc_timestamp(3)";

    public override string DeleteSurplus(string table, string condition) =>
        $"DELETE FROM {table} WHERE {condition} LIMIT 1;";

    public override string Literal(string text) => base.Literal(text.Replace("\\", "\\\\"));

    public override string Typed(string name) =>
        IsPlain(name) && !name.Equals("rank", StringComparison.OrdinalIgnoreCase)
            ? name
            : MySqlDialect.Instance.QuoteName(name);

    public override SqlText Exact(SqlText text) => $"CAST(CONVERT({text} USING utf8mb4) AS BINARY)";
}
