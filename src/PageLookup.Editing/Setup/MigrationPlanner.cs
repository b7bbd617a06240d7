using PageLookup.Editing.History;
using PageLookup.Editing.Schema;
using PageLookup.Editing.Tree;

namespace PageLookup.Editing.Setup;

/// <summary>Compares a database with the current format, and lists the steps that it still needs.</summary>
internal sealed class MigrationPlanner(EditingConnection database)
{
    private readonly PlannedSchema planned = new(database);
    private readonly List<MigrationStep> steps = [];

    private SiteSchema Schema => planned.Schema;

    public List<MigrationStep> Plan()
    {
        foreach (var table in SiteTables.All.Where(table => table.Kind == TableKind.Classic))
        {
            CreateTable(StepKind.Table, table);
        }

        // This table comes first, because a later step may leave a note in it for a run that is interrupted.
        CreateTable(StepKind.Addition, SiteTables.Notes);
        WidenColumns();
        AddColumns();
        foreach (var table in SiteTables.All)
        {
            CreateTable(StepKind.Addition, table);
        }

        AddIndexes();
        steps.AddRange(database.Ddl.OwnSteps(Schema, planned.KeylessRoles));
        steps.AddRange(new ViewPlanner(database, planned).Steps());
        ReplaceTriggers();
        RecordFormat();

        // A function cannot be compared with its source, so all are replaced whenever anything else changes.
        return steps.Count == 0 ? [] : [.. database.Triggers.Functions(Schema), .. steps];
    }

    private void CreateTable(StepKind kind, TableDescription definition)
    {
        var table = Schema.ByRole(definition.Role)!;
        if (table.Exists || database.Schema.ForeignNames.Contains(table.Name))
        {
            return;
        }

        steps.Add(new MigrationStep(kind, database.Ddl.CreateTable(table.Name, definition)));
        planned.AddTable(table, definition);
    }

    // The classic types hold neither the tag zh-Hant nor a priority of 1.0.
    private void WidenColumns()
    {
        var unfinished = database.Ddl.UnfinishedSteps().ToList();
        foreach (var table in database.Schema.Content.Where(table => !database.Catalog.IsView(table)))
        {
            foreach (var column in table.Columns)
            {
                if (WiderType(column) is { } type && database.Ddl.Widen(table, column, type) is [_, ..] statements)
                {
                    steps.Add(new MigrationStep(StepKind.Addition, statements));
                }
            }
        }

        // A key that an interrupted run dropped would block the widening, so it comes back afterwards.
        steps.AddRange(unfinished);
    }

    private static string? WiderType(Column column) =>
        (column.PublicName, column.Sizes) switch
        {
            ("lang", [< ColumnDefinition.LangLength]) when column.BaseType.Contains("char") =>
                $"varchar({ColumnDefinition.LangLength})",
            ("priority", [var digits, var scale]) when digits == scale => $"{column.BaseType}({digits + 1},{scale})",
            _ => null,
        };

    private void AddColumns()
    {
        var columns = SiteTables.All.SelectMany(table => table.LaterColumns, (table, column) => (table.Role, column));
        foreach (var (role, column) in columns)
        {
            var table = Schema.ByRole(role)!;
            if (table.Exists && !table.Has(column.Name) && !database.Catalog.IsView(table))
            {
                var statement =
                    $"ALTER TABLE {database.Syntax.Typed(table.Name)} ADD COLUMN {database.Ddl.Declare(column)}";
                steps.Add(new MigrationStep(StepKind.Addition, statement));
                planned.AddColumn(table, column);
            }
        }
    }

    private void AddIndexes()
    {
        var indexes = SiteTables.All.SelectMany(table => table.Indexes, (table, index) => (table.Role, index));
        foreach (var (role, (name, columns)) in indexes)
        {
            var table = Schema.ByRole(role)!;
            if (planned.NeedsIndex(table, columns) && !database.Catalog.IsView(table))
            {
                var statement = LookupIndexes.Create(database, $"{Schema.Prefix}{role}_{name}", table, columns);
                steps.Add(new MigrationStep(StepKind.Addition, statement));
                planned.AddIndex(table, columns, isUnique: false);
            }
        }

        if (LookupIndexes.MissingForNewest(database, planned) is { } newest)
        {
            steps.Add(new MigrationStep(StepKind.Addition, newest));
        }

        foreach (var index in LookupIndexes.Missing(database, planned))
        {
            steps.Add(new MigrationStep(StepKind.Addition, index.Statement));
        }
    }

    private void ReplaceTriggers()
    {
        var audit = new TriggerAudit(database);
        if (!database.Catalog.IsView(Schema.Pages))
        {
            steps.AddRange(audit.Replacements(StepKind.EditTrigger, database.Triggers.EditTriggers(Schema)));
        }

        var replacements = audit.Replacements(StepKind.HistoryTrigger, audit.HistoryTriggers(planned));
        steps.AddRange(new HistoryStart(database, Schema).Around(replacements, audit));
    }

    // The version is written last, so a run that was interrupted is seen to be unfinished.
    private void RecordFormat()
    {
        if (database.Format != FormatVersion.Current)
        {
            var statement = new SchemaNotes(database, Schema).Write(FormatVersion.Note, $"'{FormatVersion.Current}'");
            steps.Add(new MigrationStep(StepKind.Addition, statement));
        }
    }
}
