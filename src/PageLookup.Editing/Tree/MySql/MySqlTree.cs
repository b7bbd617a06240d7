using PageLookup.Editing.Schema;

namespace PageLookup.Editing.Tree.MySql;

/// <summary>
/// MySQL's index is on the lineage as it is stored, so the triggers take the spaces out of all of them first.
/// </summary>
internal sealed class MySqlTreeTerms(SqlSyntax syntax, PlannedSchema planned) : TreeTerms(syntax, planned)
{
    public override string Level(string alias = "s") => Schema.Structure[alias, "lineage"].Text;

    public override string Concat(params string[] parts) => $"concat({string.Join(", ", parts)})";

    public override string WithoutSlash(string pageId) => $"trim(LEADING '/' FROM {pageId})";

    public override string IsWithin(string level, string path) =>
        $"({level} = {path} OR {level} LIKE concat({path}, ',%'))";

    // Reading cannot take the spaces out, so it scans for a parent that the index does not find.
    public override string ParentId(string level)
    {
        var above = $"left({level}, length({level}) - length(substring_index({level}, ',', -1)) - 1)";
        var rank = LastRank(level);
        return $"coalesce({IdAt(Level("a"), above, rank)}, {IdAt(LevelOf(Level("a")), above, rank)})";
    }

    protected override string LastRank(string level) => $"CAST(substring_index({level}, ',', -1) AS SIGNED)";
}

internal sealed class MySqlTreeProcedure(TreeTerms sql) : TreeProcedure(sql)
{
    protected override string Divided => "DIV";

    public override string Let(string variable, string value) => $"SET {variable} = {value};";

    public override string Read(string variables, string cells, string rest, string? offset = null) =>
        Select(variables, cells, rest, offset) + ";";

    // The server takes a message of 128 letters at most.
    public override string Refuse(string message, string value) =>
        $"""
            SET refusal = left(concat('{message}: ', coalesce(CONVERT({value} USING utf8mb4), 'NULL')), 128);
            SIGNAL SQLSTATE '45000' SET MESSAGE_TEXT = refusal;
            """;

    public static string Lock(string table, string test) =>
        Select("hit", "1", $"FROM {table} WHERE {test}", null) + " FOR UPDATE;";

    public override string ReadLatest(string variables, string cells, string rest, string? offset = null) =>
        Select(variables, cells, rest, offset) + " LOCK IN SHARE MODE;";

    protected override string While(string test, params string[] statements) =>
        $"WHILE {test} DO\n{Indent(statements)}\nEND WHILE;";

    private static string Select(string variables, string cells, string rest, string? offset) =>
        $"""
            SET {variables.Replace(",", " = NULL,")} = NULL;
            SELECT {cells} INTO {variables} {rest} LIMIT 1{(offset is null ? "" : " OFFSET " + offset)}
            """;
}
