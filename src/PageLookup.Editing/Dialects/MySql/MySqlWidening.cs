using System.Text.RegularExpressions;
using PageLookup.Data.MySql;

namespace PageLookup.Editing.Dialects.MySql;

/// <summary>Gives a column a wider type, and keeps the rest of its definition and the foreign keys on it.</summary>
internal sealed partial class MySqlWidening(EditingConnection database)
{
    // Starts the name of a note that holds the statement for a key that was dropped and is not back yet.
    private const string DroppedKeyNote = "key:";

    // Both ends of a foreign key cannot be widened at once.
    private const string NoKeyChecks = "SET foreign_key_checks = 0";

    private readonly SchemaNotes notes = new(database);

    public string[] Widen(Table table, Column column, string type)
    {
        List<string> before = [NoKeyChecks];
        List<string> after = [];
        foreach (var key in BlockingKeys(table, column))
        {
            var note = DroppedKeyNote + Guid.NewGuid().ToString("N");
            var owner = MySqlDialect.Instance.QuoteName(key.Table);
            var name = MySqlDialect.Instance.QuoteName(key.Name);
            var restore = $"ALTER TABLE {owner} ADD {Definition(key.Table, "CONSTRAINT " + name)}".Replace(
                $"{name} FOREIGN KEY",
                $"{name} FOREIGN KEY IF NOT EXISTS"
            );
            before.Add(notes.Insert(note, database.Syntax.Literal(restore)));
            before.Add($"ALTER TABLE {owner} DROP FOREIGN KEY {name}");
            after.AddRange([restore, notes.Delete(note)]);
        }

        // MODIFY forgets whatever it is not told again.
        var definition = SizedType().Replace(Definition(table.Name, table[column.Name].Text), " " + type, 1);
        return [.. before, $"ALTER TABLE {database.Syntax.Typed(table.Name)} MODIFY {definition}", .. after];
    }

    public IEnumerable<MigrationStep> UnfinishedSteps() =>
        notes
            .ReadAll()
            .Where(note => note.Key.StartsWith(DroppedKeyNote, StringComparison.Ordinal))
            .Select(note => new MigrationStep(StepKind.Addition, NoKeyChecks, note.Value, notes.Delete(note.Key)));

    [GeneratedRegex(@" \w+\([0-9,]+\)")]
    private static partial Regex SizedType();

    // The line of a table's CREATE statement that starts with these words.
    private string Definition(string table, string start) =>
        database
            .Query<(string Name, string Statement)>($"SHOW CREATE TABLE {MySqlDialect.Instance.Quote(table)}")[0]
            .Statement.Split('\n')
            .Select(line => line.Trim().TrimEnd(','))
            .First(line => line.StartsWith(start + " ", StringComparison.Ordinal));

    // MariaDB changes no column at either end of a foreign key, even with the checks off.
    private List<(string Table, string Name)> BlockingKeys(Table table, Column column) =>
        database.Query<(string, string)>(
            $"""
            SELECT DISTINCT table_name, constraint_name FROM information_schema.key_column_usage
            WHERE version() LIKE '%MariaDB%' AND table_schema = database() AND referenced_table_name IS NOT NULL
              AND (table_name = {table.Name} AND column_name = {column.Name}
                OR referenced_table_name = {table.Name} AND referenced_column_name = {column.Name})
            """
        );
}
