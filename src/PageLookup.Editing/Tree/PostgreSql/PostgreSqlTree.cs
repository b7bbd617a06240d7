using PageLookup.Editing.Schema;

namespace PageLookup.Editing.Tree.PostgreSql;

/// <summary>Levels are compared byte by byte, so that all below a page are one range of an index.</summary>
/// <param name="syntax">Quotes the names.</param>
/// <param name="planned">The tables.</param>
/// <param name="home">The quoted schema to put before their names, if any.</param>
internal sealed class PostgreSqlTreeTerms(SqlSyntax syntax, PlannedSchema planned, string? home = null)
    : TreeTerms(syntax, planned)
{
    public override string Name(Table table) => home is null ? base.Name(table) : $"{home}.{base.Name(table)}";

    public override string LevelOf(string lineage) => $"({base.LevelOf(lineage)} COLLATE \"C\")";

    public override string IsWithin(string level, string path) => base.IsWithin($"{level} COLLATE \"C\"", path);

    protected override string LastRank(string level) => $"substring({level} FROM '-?[0-9]{{1,18}}$')::bigint";
}

internal sealed class PostgreSqlTreeProcedure(TreeTerms sql) : TreeProcedure(sql)
{
    private readonly TreeTerms sql = sql;

    protected override string Divided => "/";

    protected override string InsertOption => " OVERRIDING SYSTEM VALUE";

    public override string Let(string variable, string value) => $"{variable} := {value};";

    public override string Read(string variables, string cells, string rest, string? offset = null) =>
        $"SELECT {cells} INTO {variables} {rest} LIMIT 1{(offset is null ? "" : " OFFSET " + offset)};";

    public override string Refuse(string message, string value) =>
        $"RAISE EXCEPTION '{message}: %', {value} USING ERRCODE = 'integrity_constraint_violation';";

    protected override string While(string test, params string[] statements) =>
        $"WHILE {test} LOOP\n{Indent(statements)}\nEND LOOP;";

    protected override string IsThisRow() =>
        $"TG_OP = 'UPDATE' AND {sql.Cell("p", "pageId")} = {sql.Cell("OLD", "pageId")}";
}
