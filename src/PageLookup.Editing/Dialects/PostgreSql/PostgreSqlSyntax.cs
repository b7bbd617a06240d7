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

    // A cast to a text of limited length would cut it short in silence.
    public override SqlText Value(Column column, ColumnKind kind, string text) =>
        kind switch
        {
            ColumnKind.Bytes => Value(kind, text),
            _ when column.BaseType.StartsWith("char", StringComparison.Ordinal) => (SqlText)$"{text}",
            ColumnKind.Time => (SqlText)$"CAST({text + "+00"} AS {SqlText.Raw(column.Type)})",
            _ => (SqlText)$"CAST({text} AS {SqlText.Raw(column.Type)})",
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
