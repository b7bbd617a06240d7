using PageLookup.Data.PostgreSql;

namespace PageLookup.Editing.Dialects.PostgreSql;

internal sealed class PostgreSqlSyntax : SqlSyntax
{
    public override SqlText Now { get; } = $"(statement_timestamp() AT TIME ZONE 'UTC')";

    public override SqlText Value(ColumnKind kind, string text) =>
        kind switch
        {
            ColumnKind.Integer => (SqlText)$"{text}::bigint",
            ColumnKind.Real => (SqlText)$"{text}::float8",
            ColumnKind.Decimal => (SqlText)$"{text}::numeric",
            ColumnKind.Flag => (SqlText)$"{text}::boolean",
            ColumnKind.Date or ColumnKind.Time => (SqlText)$"{text}::timestamp",
            _ => base.Value(kind, text),
        };

    public override string Typed(string name) =>
        IsPlain(name) && !name.Any(char.IsUpper) && name != "collation"
            ? name
            : PostgreSqlDialect.Instance.QuoteName(name);

    // A ctid is unique only within one partition.
    public override string DeleteSurplus(string table, string condition) =>
        $"DELETE FROM {table} WHERE (tableoid, ctid) IN (SELECT tableoid, "
        + $"ctid FROM {table} WHERE {condition} OFFSET 1);";
}
