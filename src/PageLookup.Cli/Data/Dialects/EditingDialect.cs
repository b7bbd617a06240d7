using System.Data.Common;
using System.Text.Json;
using PageLookup.Data;

namespace PageLookup.Cli.Data;

/// <summary>An index. A column is its name, and on SQLite has its collation beside it.</summary>
internal sealed record TableIndex(IReadOnlyList<(string Name, string Collation)> Columns, bool IsUnique);

/// <summary>A trigger: its name, its table and the statement that creates it.</summary>
internal sealed record Trigger(string Name, Table Table, string Statement);

/// <summary>What differs between the databases for the commands that change them.</summary>
internal abstract class EditingDialect
{
    /// <summary>The time of the statement, in UTC.</summary>
    public abstract Sql Now { get; }

    /// <summary>Whether a transaction can take a change of the schema back.</summary>
    public virtual bool HasSchemaTransactions => true;

    /// <summary>Whether a transaction keeps every other writer out by itself.</summary>
    public virtual bool LocksWholeDatabase => false;

    public static EditingDialect Of(SqlDialect dialect) =>
        dialect == SqlDialect.Sqlite ? new SqliteEditing()
        : dialect == SqlDialect.PostgreSql ? new PostgreSqlEditing()
        : new MySqlEditing();

    /// <summary>Text as a literal, for SQL that is shown to an editor.</summary>
    public virtual string Literal(string text) => $"'{text.Replace("'", "''", StringComparison.Ordinal)}'";

    /// <summary>A name as an editor would type it: quoted only where it must be.</summary>
    public virtual string Typed(string name) => IsPlain(name) ? name : SqlDialect.Sqlite.QuoteName(name);

    /// <summary>An expression that is equal only for the same letters, whatever the column's collation.</summary>
    public virtual Sql Exact(Sql text) => text;

    /// <summary>A column as an index lists it.</summary>
    public virtual string IndexPart(Column column) => Typed(column.Name);

    /// <summary>A statement that deletes the surplus of the rows that meet a condition. All its parts are as an editor would type them.</summary>
    public abstract string DeleteSurplus(string table, string condition);

    /// <summary>Makes the settings that only an empty database should get.</summary>
    public virtual void SetUpIfEmpty(Editor editor) { }

    public List<TableIndex> Indexes(Editor editor, Table table) =>
        [
            .. editor
                .Query(IndexQuery(table))
                .GroupBy(row => Cell.Text(row[0]))
                .Select(index => new TableIndex(
                    [.. index.Select(row => (Cell.Text(row[1]), Cell.Text(row[2])))],
                    index.First()[3] is 1L
                )),
        ];

    /// <summary>The text of each working trigger on a table, by its name.</summary>
    public Dictionary<string, string> Triggers(Editor editor, Table table) =>
        editor
            .Query(TriggerQuery(table))
            .ToDictionary(row => Cell.Text(row[0]), row => Cell.Text(row[1]), StringComparer.OrdinalIgnoreCase);

    public abstract bool IsView(Editor editor, Table table);

    public abstract List<string> RequiredColumns(Editor editor, Table table);

    public abstract IEnumerable<Trigger> HistoryTriggers(SiteSchema schema, Table table, List<TableIndex> indexes);

    public virtual string DropTrigger(Trigger trigger) => $"DROP TRIGGER IF EXISTS {trigger.Name};";

    /// <summary>The statement that gives a column a wider type and leaves the rest of it.</summary>
    public virtual string Widen(Editor editor, Table table, Column column, string type) =>
        $"ALTER TABLE {Typed(table.Name)} ALTER COLUMN {Typed(column.Name)} TYPE {type};";

    /// <summary>The grant that would have let this statement create a trigger, or null if the error has another cause.</summary>
    public virtual string? TriggerGrant(DbException error) => null;

    /// <summary>Readies the session for a transaction, or refuses if the tables cannot have one.</summary>
    public virtual void Prepare(Editor editor) { }

    /// <summary>Makes other editors wait for the end of the transaction, and turns the rename triggers off in it.</summary>
    public abstract void BeginUndo(Editor editor);

    public virtual void EndUndo(Editor editor) { }

    /// <summary>The literal that comes before a column's value in a recorded row.</summary>
    public string JsonKey(Column column, int index) =>
        Literal((index == 0 ? "{" : ",") + JsonSerializer.Serialize(column.Name) + ":");

    /// <summary>A recorded row as a select item that keeps every byte.</summary>
    public virtual Sql Recorded(Sql column) => column;

    /// <summary>A statement that turns one row from what the history calls new back to what it calls old. Either may be absent.</summary>
    public abstract Sql Restore(Table table, string? oldRow, string? newRow);

    /// <summary>A column of a recorded row that the table has lost. Where the triggers name every column, an undo stops before that.</summary>
    public virtual string? LostColumn(Table table, string recorded) => null;

    protected static string DeleteAllButFirst(string table, string condition, string address) =>
        $"DELETE FROM {table} WHERE {condition} AND {address} <> (SELECT min({address}) FROM {table} WHERE {condition});";

    protected static bool IsPlain(string name) =>
        name.Length > 0
        && !char.IsAsciiDigit(name[0])
        && name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_')
        && name is not ("values" or "schema");

    /// <summary>Rows of index, column, collation and whether it is unique, in the order of each index's columns.</summary>
    protected abstract Sql IndexQuery(Table table);

    protected abstract Sql TriggerQuery(Table table);
}
