namespace PageLookup.Editing.Dialects.Sqlite;

internal sealed class SqliteSyntax : SqlSyntax
{
    public override SqlText Now { get; } = $"strftime('%Y-%m-%d %H:%M:%f', 'now')";

    public override string DeleteSurplus(string table, string condition) =>
        DeleteAllButFirst(table, condition, "rowid");

    public override SqlText Exact(SqlText text) => $"{text} COLLATE BINARY";
}
