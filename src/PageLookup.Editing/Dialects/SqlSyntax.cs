using System.Text.Json;
using PageLookup.Data.Sqlite;

namespace PageLookup.Editing.Dialects;

/// <summary>How one database spells names, values and expressions.</summary>
internal abstract class SqlSyntax
{
    /// <summary>The time of the statement, in UTC.</summary>
    public abstract SqlText Now { get; }

    /// <summary>Text as a literal, for SQL that is shown to an editor.</summary>
    public virtual string Literal(string text) => $"'{text.Replace("'", "''", StringComparison.Ordinal)}'";

    /// <summary>A name as an editor would type it: quoted only where it must be.</summary>
    public virtual string Typed(string name) => IsPlain(name) ? name : SqliteDialect.Instance.QuoteName(name);

    /// <summary>An expression that is equal only for the same letters, whatever the column's collation.</summary>
    public virtual SqlText Exact(SqlText text) => text;

    /// <summary>A value for a column, from its text. Bytes are in hex.</summary>
    public virtual SqlText Value(ColumnKind kind, string text) =>
        kind switch
        {
            ColumnKind.Bytes => (SqlText)$"{Convert.FromHexString(text)}",
            ColumnKind.Real when Cell.Real(text) is { } number => (SqlText)$"{number}",
            _ => (SqlText)$"{text}",
        };

    /// <summary>The same for a column of any type, such as JSON.</summary>
    public virtual SqlText Value(Column column, ColumnKind kind, string text) => Value(kind, text);

    /// <summary>
    /// A statement that deletes the surplus of the rows that meet a condition. All its parts are as an editor would
    /// type them.
    /// </summary>
    public abstract string DeleteSurplus(string table, string condition);

    /// <summary>The literal that comes before a column's value in a recorded row.</summary>
    public string JsonKey(Column column, int index) =>
        Literal((index == 0 ? "{" : ",") + JsonSerializer.Serialize(column.Name) + ":");

    protected static string DeleteAllButFirst(string table, string condition, string address) =>
        $"DELETE FROM {table} WHERE {condition} AND {address} <> (SELECT min({address}) FROM {table} "
        + $"WHERE {condition});";

    protected static bool IsPlain(string name) =>
        name.Length > 0
        && !char.IsAsciiDigit(name[0])
        && name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_')
        && name is not ("values" or "schema");
}
