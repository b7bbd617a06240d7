using System.Data.Common;
using System.Text.Json;
using PageLookup.Common;
using PageLookup.Data.PostgreSql;
using PageLookup.Data.Schema;
using PageLookup.Data.Sql;
using PageLookup.Data.Sqlite;
using PageLookup.Editing.Data.Copying;
using PageLookup.Editing.Data.History;
using PageLookup.Editing.Data.MySql;
using PageLookup.Editing.Data.PostgreSql;
using PageLookup.Editing.Data.Setup;
using PageLookup.Editing.Data.Sqlite;
using PageLookup.Editing.Data.Views;

namespace PageLookup.Editing.Data;

/// <summary>An index. A column is its name, and on SQLite has its collation beside it.</summary>
internal sealed record TableIndex(IReadOnlyList<(string Name, string Collation)> Columns, bool IsUnique);

/// <summary>What a column gets if an INSERT leaves it out. The default is an expression.</summary>
internal sealed record ColumnRule(string Name, string? Default, bool IsRequired, bool IsIdentity);

/// <summary>What differs between the databases for the commands that change them.</summary>
internal abstract class EditingDialect
{
    /// <summary>The time of the statement, in UTC.</summary>
    public abstract SqlText Now { get; }

    /// <summary>Whether a transaction can take a change of the schema back.</summary>
    public virtual bool HasSchemaTransactions => true;

    /// <summary>Whether a transaction keeps every other writer out by itself.</summary>
    public virtual bool LocksWholeDatabase => false;

    /// <summary>Whether triggers run for the rows that a foreign key changes.</summary>
    public virtual bool RecordsCascades => true;

    /// <summary>Begins a transaction in which every query sees the same instant, and times are in UTC.</summary>
    public abstract SqlText BeginSnapshot { get; }

    /// <summary>The query for the names of all the tables.</summary>
    public abstract SqlText TableNames { get; }

    /// <summary>What these statements need of a connection string.</summary>
    protected virtual string OwnSettings => "";

    public static EditingDialect Of(SqlDialect dialect) =>
        dialect switch
        {
            SqliteDialect => new SqliteEditing(),
            PostgreSqlDialect => new PostgreSqlEditing(),
            _ => new MySqlEditing(),
        };

    /// <summary>Text as a literal, for SQL that is shown to an editor.</summary>
    public virtual string Literal(string text) => $"'{text.Replace("'", "''", StringComparison.Ordinal)}'";

    /// <summary>A name as an editor would type it: quoted only where it must be.</summary>
    public virtual string Typed(string name) => IsPlain(name) ? name : SqlDialect.Sqlite.QuoteName(name);

    /// <summary>An expression that is equal only for the same letters, whatever the column's collation.</summary>
    public virtual SqlText Exact(SqlText text) => text;

    public virtual SqlText Hex(SqlText bytes) => $"hex({bytes})";

    /// <summary>A value for a column, from its text. Bytes are in hex.</summary>
    public virtual SqlText Value(ColumnKind kind, string text) =>
        kind switch
        {
            ColumnKind.Bytes => (SqlText)$"{Convert.FromHexString(text)}",
            ColumnKind.Real when Cell.Real(text) is { } number => (SqlText)$"{number}",
            _ => (SqlText)$"{text}",
        };

    /// <summary>A column as an index lists it.</summary>
    public virtual string IndexPart(Column column) => Typed(column.Name);

    /// <summary>
    /// A statement that deletes the surplus of the rows that meet a condition. All its parts are as an editor would
    /// type them.
    /// </summary>
    public abstract string DeleteSurplus(string table, string condition);

    /// <summary>A connection like an application's, whose session settings cannot reach that one's pool.</summary>
    public DbConnection OwnConnection(DbConnection ofApplication)
    {
        if (OwnSettings.Length == 0)
        {
            return ofApplication;
        }

        using (ofApplication)
        {
            var own = DbProviderFactories.GetFactory(ofApplication)!.CreateConnection()!;
            own.ConnectionString = $"{ofApplication.ConnectionString};{OwnSettings}";
            return own;
        }
    }

    /// <summary>Makes the settings that only an empty database should get.</summary>
    public virtual void SetUpIfEmpty(EditingConnection database) { }

    /// <summary>Gives a new connection the settings that these statements are written for.</summary>
    public virtual void SetUpSession(EditingConnection database) { }

    /// <summary>A warning about how the database is set up, and its repair, or null.</summary>
    public virtual (string Message, string Repair)? JournalWarning(EditingConnection database) => null;

    public List<TableIndex> Indexes(EditingConnection database, Table table) =>
        [
            .. database
                .Query<(string Index, string? Column, string? Collation, bool IsUnique)>(IndexQuery(table))
                .GroupBy(row => row.Index)
                .Select(index => new TableIndex(
                    [.. index.Select(row => (row.Column ?? "", row.Collation ?? ""))],
                    index.First().IsUnique
                )),
        ];

    /// <summary>The text of each working trigger on a table, by its name.</summary>
    public Dictionary<string, string> Triggers(EditingConnection database, Table table) =>
        database.Query<(string Name, string Text)>(TriggerQuery(table)).ToDictionary(StringComparer.OrdinalIgnoreCase);

    public abstract IEnumerable<ForeignKeyColumn> ForeignKeys(EditingConnection database);

    /// <summary>This database's type and constraints of a column.</summary>
    public abstract string DefinitionOf(ColumnDefinition column);

    public string Declare(ColumnDefinition column) => $"{NewName(column.Name)} {DefinitionOf(column)}";

    public virtual string CreateTable(string name, TableDefinition table) => CreateTable(name, table, [], "");

    /// <summary>The statement for a table of the site's own, from its columns and their types.</summary>
    public virtual SqlText CreateKeylessTable(Table table, SqlText columns) =>
        $"CREATE TABLE IF NOT EXISTS {table} ({columns})";

    /// <summary>A statement as the database's own client takes it from a file.</summary>
    public virtual string Terminate(string statement) => statement + ";";

    /// <summary>The steps that finish what an interrupted <c>init</c> began.</summary>
    public virtual IEnumerable<MigrationStep> UnfinishedSteps(EditingConnection database) => [];

    /// <summary>The steps that only this database needs, once the tables are there.</summary>
    public virtual IEnumerable<MigrationStep> OwnSteps(
        EditingConnection database,
        SiteSchema planned,
        List<string> keylessRoles
    ) => [];

    public virtual IEnumerable<MigrationStep> Functions(SiteSchema schema) => [];

    /// <summary>The triggers on pages that are not for the history.</summary>
    public abstract IEnumerable<Trigger> EditTriggers(SiteSchema schema);

    /// <summary>Keeps editors off a table until it is disposed, where a transaction does not.</summary>
    public virtual IDisposable? HoldEditors(EditingConnection database, Table table) => null;

    public abstract bool IsView(EditingConnection database, Table table);

    public List<ColumnRule> Rules(EditingConnection database, Table table) =>
        [
            .. database
                .Query<(string Name, string? Default, bool IsRequired, bool IsIdentity)>(RuleQuery(table))
                .Select(row => new ColumnRule(row.Name, row.Default, row.IsRequired, row.IsIdentity)),
        ];

    public abstract SiteViews Views(EditingConnection database, PlannedSchema planned);

    public abstract IEnumerable<Trigger> HistoryTriggers(SiteSchema schema, Table table, List<TableIndex> indexes);

    public virtual string DropTrigger(Trigger trigger) => $"DROP TRIGGER IF EXISTS {trigger.Name}";

    /// <summary>What clears the way for a trigger that is not working, where one can be there all the same.</summary>
    public virtual string[] DropDisabled(Trigger trigger) => [];

    /// <summary>The statements that give a column a wider type and leave the rest of it.</summary>
    public abstract string[] Widen(EditingConnection database, Table table, Column column, string type);

    /// <summary>
    /// The grant that would have let this statement create a trigger, or null if the error has another cause.
    /// </summary>
    public virtual string? TriggerGrant(DbException error) => null;

    /// <summary>Readies the session for a transaction, or refuses if the tables cannot have one.</summary>
    public virtual void Prepare(EditingConnection database) { }

    /// <summary>Makes the edits of the transaction that has just begun one entry of the history.</summary>
    /// <returns>The statement that must run before it commits, if any.</returns>
    public virtual SqlText? BeginEntry(EditingConnection database) => null;

    /// <summary>The statements that lock every editor out, and fail rather than wait long.</summary>
    public virtual List<SqlText> LockStatements(EditingConnection database) => [];

    public virtual bool IsLockRefused(DbException error) => false;

    /// <summary>Whether a constraint refused a statement, and left the transaction usable.</summary>
    public virtual bool IsViolation(DbException error) =>
        error.SqlState?.StartsWith("23", StringComparison.Ordinal) == true;

    /// <summary>Runs a statement whose failure must not end the transaction.</summary>
    public virtual void ExecuteAlone(EditingConnection database, SqlText statement) => database.ExecuteOften(statement);

    /// <summary>
    /// Turns the rename triggers off for the transaction, since an undo restores the redirects itself.
    /// </summary>
    public abstract void BeginUndo(EditingConnection database);

    public virtual void EndUndo(EditingConnection database) { }

    /// <summary>The literal that comes before a column's value in a recorded row.</summary>
    public string JsonKey(Column column, int index) =>
        Literal((index == 0 ? "{" : ",") + JsonSerializer.Serialize(column.Name) + ":");

    /// <summary>A recorded row as a select item that keeps every byte.</summary>
    public virtual SqlText Recorded(SqlText column) => column;

    /// <summary>Reads what <see cref="Recorded"/> selects.</summary>
    public virtual RecordedRow ReadRecorded(string selected) => new(selected);

    /// <summary>Reads a recorded row that was selected as plain text.</summary>
    public virtual RecordedRow? ReadAsText(string? text) => text is null ? null : new RecordedRow(text);

    /// <summary>How a Boolean that is true is recorded, as JSON.</summary>
    public abstract string RecordedTrue { get; }

    public virtual string RecordedNumber(long number) => Cell.Text(number);

    /// <summary>A recorded cell as text that is equal for equal values, whichever client wrote them.</summary>
    public virtual string Comparable(JsonElement cell) => cell.GetRawText();

    /// <summary>
    /// A statement that turns one row from its current state to the wanted one. Either may be absent.
    /// </summary>
    public abstract SqlText Restore(Table table, RecordedRow? wanted, RecordedRow? current);

    /// <summary>The columns that an update must set. There is always one, so that the statement is valid.</summary>
    protected static List<Column> Differing(Table table, RecordedRow wanted, RecordedRow current)
    {
        var names = wanted.DifferencesFrom(current);
        var columns = RecordedColumns.In(table, wanted);
        return
        [
            .. columns
                .Where(column => names.Contains(column.Name, StringComparer.OrdinalIgnoreCase))
                .DefaultIfEmpty(columns[^1]),
        ];
    }

    /// <summary>The name of something that is being created.</summary>
    protected virtual string NewName(string name) => Typed(name);

    protected string CreateTable(string name, TableDefinition table, string[] moreLines, string options)
    {
        List<string> lines = [.. moreLines, .. table.Columns.Select(Declare)];
        if (table.Key.Length > 0)
        {
            lines.Add(
                $"{(table.HasNullInKey ? "UNIQUE" : "PRIMARY KEY")} ({string.Join(", ", table.Key.Select(NewName))})"
            );
        }

        return $"CREATE TABLE IF NOT EXISTS {NewName(name)} (\n  "
            + $"{string.Join(",\n  ", lines).Replace("*/,\n", "*/\n")}\n){options}";
    }

    protected static string DeleteAllButFirst(string table, string condition, string address) =>
        $"DELETE FROM {table} WHERE {condition} AND {address} <> (SELECT min({address}) FROM {table} "
        + $"WHERE {condition});";

    protected static bool IsPlain(string name) =>
        name.Length > 0
        && !char.IsAsciiDigit(name[0])
        && name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_')
        && name is not ("values" or "schema");

    /// <summary>
    /// Rows of index, column, collation and whether it is unique, in the order of each index's columns.
    /// </summary>
    protected abstract SqlText IndexQuery(Table table);

    protected abstract SqlText TriggerQuery(Table table);

    /// <summary>Rows with the cells of a <see cref="ColumnRule"/>.</summary>
    protected abstract SqlText RuleQuery(Table table);
}
