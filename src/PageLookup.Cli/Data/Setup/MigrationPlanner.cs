using System.Globalization;
using System.Text.RegularExpressions;
using PageLookup.Data;

namespace PageLookup.Cli.Data;

internal enum StepKind
{
    Schema,

    /// <summary>A function, which is replaced whenever anything else changes.</summary>
    Routine,

    RenameTrigger,

    HistoryTrigger,
}

/// <summary>SQL as a client would run it from a file.</summary>
internal sealed record Step(StepKind Kind, string Script);

/// <summary>
/// Reads the files in db/, where a blank line ends a statement, and keeps the statements that this database still needs.
/// It then adds what depends on the site's own columns: missing keys and the history triggers.
/// </summary>
internal sealed partial class MigrationPlanner(Editor editor)
{
    private const int LangLength = 64;

    private readonly PlannedSchema planned = new(editor);

    public List<Step> Plan()
    {
        var folder = $"db/{editor.Schema.Dialect.Name}/";
        var statements = BuiltInFiles
            .In(folder)
            .SelectMany(name => BuiltInFiles.Text(folder + name).ReplaceLineEndings("\n").Split("\n\n"))
            .Select(statement => statement.Trim())
            .Where(statement => !statement.Split('\n').All(line => line.StartsWith("--", StringComparison.Ordinal)));

        List<Step> steps = [.. statements.Select(Consider).OfType<Step>()];
        steps.AddRange(
            LookupIndexes.Missing(editor, planned).Select(index => new Step(StepKind.Schema, index.Statement))
        );
        steps.AddRange(
            TriggerAudit
                .StaleHistoryTriggers(editor, planned)
                .Select(trigger => Replace(StepKind.HistoryTrigger, trigger))
        );
        return steps.TrueForAll(step => step.Kind == StepKind.Routine) ? [] : steps;
    }

    private static string[] Names(string list) => [.. list.Split(',').Select(name => name.Trim(' ', '`', '"'))];

    private Step? Consider(string statement)
    {
        var shape = Shape().Match(statement);
        var table = planned.Schema.ByRole(shape.Groups["role"].Value);
        if (shape.Groups["trigger"].Success)
        {
            var trigger = new Trigger(Rename(shape.Groups["trigger"].Value), table!, Rename(statement));
            return editor.Dialect.IsView(editor, table!) || TriggerAudit.IsInstalled(editor, trigger)
                ? null
                : Replace(StepKind.RenameTrigger, trigger);
        }

        if (table is null)
        {
            return new Step(StepKind.Routine, Rename(statement));
        }

        var column = shape.Groups["column"].Value;
        var script = shape.Groups["verb"].Value switch
        {
            "CREATE TABLE IF NOT EXISTS" => table.Exists ? null : CreateTable(table, statement),
            "INTO" => editor.Schema.Format.Exists && editor.Query(FormatVersion.Query(editor.Schema)).Count > 0
                ? null
                : Rename(statement),
            _ when editor.Dialect.IsView(editor, table) => null,
            "ON" => CreateIndex(table, shape.Groups["index"].Value, Names(shape.Groups["columns"].Value)),
            _ when shape.Groups["type"].Success => table.Has(column)
                ? null
                : AddColumn(table, column, shape.Groups["type"].Value, statement),
            _ => table.Find(column) is { } found && WiderType(found) is { } type
                ? editor.Dialect.Widen(editor, table, found, type)
                : null,
        };
        return script is null ? null : new Step(StepKind.Schema, script);
    }

    private string CreateTable(Table table, string statement)
    {
        foreach (var line in TableLine().Matches(statement).Select(match => match.Groups))
        {
            if (line["column"].Success)
            {
                planned.AddColumn(table, line["column"].Value, line["type"].Value);
            }

            if (line["key"].Success)
            {
                planned.AddIndex(
                    table,
                    Names(line["columns"].Success ? line["columns"].Value : line["column"].Value),
                    isUnique: true
                );
            }
        }

        return Rename(statement);
    }

    private string AddColumn(Table table, string column, string type, string statement)
    {
        planned.AddColumn(table, column, type);
        return Rename(statement);
    }

    private string? CreateIndex(Table table, string name, string[] columns)
    {
        if (!planned.NeedsIndex(table, columns))
        {
            return null;
        }

        planned.AddIndex(table, columns, isUnique: false);
        return LookupIndexes.Create(editor, Rename(name), table, columns);
    }

    private static string? WiderType(Column column)
    {
        var sizes = column.Type.Split('(', ')') is [_, var inside, ..]
            ? Array.ConvertAll(inside.Split(','), Cell.Integer)
            : [];
        return sizes switch
        {
            [< LangLength]
                when column.PublicName == "lang" && column.BaseType.Contains("char", StringComparison.Ordinal) =>
                $"varchar({LangLength})",
            [{ } digits, { } scale] when column.PublicName == "priority" && digits == scale => string.Create(
                CultureInfo.InvariantCulture,
                $"{column.BaseType}({digits + 1},{scale})"
            ),
            _ => null,
        };
    }

    private Step Replace(StepKind kind, Trigger trigger) =>
        new(kind, $"{editor.Dialect.DropTrigger(trigger)}\n{trigger.Statement}");

    // Puts in the site's prefix, and the quotes that its own names need.
    private string Rename(string statement) =>
        OwnName()
            .Replace(statement, name => name.Groups["row"].Success
                    ? name.Groups["row"].Value + PagesColumn(name.Groups["column"].Value)
                : planned.Schema.ByRole(name.Groups["rest"].Value) is { Exists: true } table
                    ? editor.Dialect.Typed(table.Name)
                : planned.Schema.Prefix + name.Groups["rest"].Value);

    private string PagesColumn(string name) =>
        planned.Schema.Pages.Find(name) is { } column ? editor.Dialect.Typed(column.Name) : name;

    [GeneratedRegex(@"\bcgiapp_(?<rest>\w+)|\b(?<row>OLD\.|NEW\.)(?<column>\w+)")]
    private static partial Regex OwnName();

    [GeneratedRegex(
        """
            ^(?: (?<verb>CREATE\ TABLE\ IF\ NOT\ EXISTS)\ cgiapp_(?<role>\w+)
               | (?<verb>ALTER\ TABLE)\ cgiapp_(?<role>\w+)\ (?: ADD\ COLUMN\ (?<column>\w+)\ (?<type>\w+) | (?:MODIFY|ALTER\ COLUMN)\ (?<column>\w+) )
               | CREATE\ INDEX\ (?<index>\w+)\ (?<verb>ON)\ cgiapp_(?<role>\w+)\ \((?<columns>.+)\)
               | CREATE\ TRIGGER\ (?<trigger>\w+)\ .*?\ ON\ cgiapp_(?<role>\w+)
               | INSERT\ [A-Z ]*?(?<verb>INTO)\ cgiapp_(?<role>\w+) )
            """,
        RegexOptions.Multiline | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Shape();

    [GeneratedRegex(
        """
            ^\ \ (?: (?<key>PRIMARY\ KEY|UNIQUE)\ \((?<columns>.+)\)
                   | [`"]?(?<column>\w+)[`"]?\ (?<type>\w+)(?:.*\ (?<key>PRIMARY\ KEY|UNIQUE))? )
            """,
        RegexOptions.Multiline | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex TableLine();
}
