using System.Globalization;
using PageLookup.Editing.Content;
using PageLookup.Editing.Dialects.Sqlite;
using PageLookup.Editing.Schema;
using PageLookup.Editing.Setup;

namespace PageLookup.Editing.Copying;

/// <summary>Copies a site into an empty database of any kind. The rows go in one transaction.</summary>
/// <param name="source">The site.</param>
/// <param name="target">The other database.</param>
/// <param name="queried">The names that the site's named queries read from. The tables among them come along.</param>
internal sealed class SiteCopy(EditingConnection source, EditingConnection target, List<string> queried)
{
    /// <summary>The tables that are none of the site's.</summary>
    private List<string> Others => field ??= OtherTables();

    // The target gets each name as the queries spell it, since MySQL minds the case.
    private List<(string Name, Table Table)> Queried =>
        field ??= [
            .. queried
                .Where(name => Others.Contains(name, StringComparer.OrdinalIgnoreCase))
                .DistinctBy(name => name.ToUpperInvariant())
                .Select(name =>
                    (
                        name,
                        source.ReadTable(Others.Find(other => other.Equals(name, StringComparison.OrdinalIgnoreCase))!)
                    )
                ),
        ];

    public CopyResult Run(Action<int> advance)
    {
        var rows = RowsOfInterruptedCopy() ?? CopyRows(advance);
        target.Locks.SetUpSession();
        var notices = Migration.Run(target, new MigrationPlanner(target).Plan());
        return new CopyResult(rows, [.. LeftOut(), .. notices]);
    }

    private List<TableCopy> Copies() =>
        [
            .. source.Schema.Content.Select(table => new TableCopy(
                source,
                table,
                target,
                target.Schema.ByRole(table.Role)!
            )),
            .. Queried.Select(own => new TableCopy(source, own.Table, target, target.ReadTable(own.Name))),
        ];

    // The rows are committed before the triggers are made, so a copy can be cut short between the two.
    private Dictionary<string, long>? RowsOfInterruptedCopy()
    {
        var copies = Copies();
        var used = target.Schema.Content.FirstOrDefault(table =>
            target.Number($"SELECT 1 FROM {table} LIMIT 1") is not null
        );
        if ((used?.Name ?? copies.Find(copy => copy.TargetHasRows)?.Name) is not { } name)
        {
            return null;
        }

        var refusal = new EditingException(
            $"The target must be empty, and its table {name} has rows. Nothing was copied."
        );
        if (target.Format != FormatVersion.Current || new MigrationPlanner(target).Plan().Count == 0)
        {
            throw refusal;
        }

        source.Execute(source.Locks.BeginSnapshot);
        target.Locks.Prepare();
        return copies.ToDictionary(copy => copy.Name, copy => copy.CountIfCopied() ?? throw refusal);
    }

    private Dictionary<string, long> CopyRows(Action<int> advance)
    {
        // The history starts after the rows are in.
        var steps = new MigrationPlanner(target).Plan();
        Migration.Run(
            target,
            steps.Where(step => step.Kind is not (StepKind.HistoryTrigger or StepKind.HistoryStart or StepKind.View))
        );
        AddOwnTables();
        AddOwnColumns();

        source.Execute(source.Locks.BeginSnapshot);
        target.BeginEditing();
        target.Locks.BeginUndo();
        var rows = Copies().ToDictionary(copy => copy.Name, copy => copy.Run(advance));
        target.Execute($"DELETE FROM {target.Schema.History}");
        CopyDates();

        // With this, `push` can tell what each side has changed since.
        if (source.Format >= 2)
        {
            var parts = Baseline.Pack(SiteStamp.Of(source), new ContentReader(source).All());
            new BaselineStore(target).Save(BaselineStore.OfCopy, parts);
        }

        target.Locks.EndUndo();
        target.Commit();
        return rows;
    }

    private void AddOwnTables()
    {
        foreach (var (name, table) in Queried)
        {
            var columns = SqlText.Join(", ", TableCopy.ColumnsOf(table).Select(Declare));
            target.Execute(target.Ddl.CreateKeylessTable(target.ReadTable(name), columns));
        }
    }

    private void AddOwnColumns()
    {
        var ofSite = source.Schema.Content.Select(table => (table, target.Schema.ByRole(table.Role)!));
        foreach (var (table, other) in ofSite.Concat(Queried.Select(own => (own.Table, target.ReadTable(own.Name)))))
        {
            foreach (var column in TableCopy.ColumnsOf(table).Where(column => !other.Has(column.Name)))
            {
                target.Execute($"ALTER TABLE {other} ADD COLUMN {Declare(column)}");
            }
        }

        target.Refresh();
    }

    private SqlText Declare(Column column)
    {
        var dialect = target.Schema.Dialect;
        var type = SqlText.Raw(target.Ddl.DefinitionOf(ColumnKinds.Like(column)));
        return $"{dialect.Quote(dialect.Folded(column.Name))} {type}";
    }

    private List<string> OtherTables()
    {
        var schema = source.Schema;
        var ours = schema.TableNames.Except(schema.ForeignNames).Append(SqliteTriggers.PendingTable(schema));

        return
        [
            .. source.Query<string>(source.Catalog.TableNames).Except(ours, StringComparer.OrdinalIgnoreCase).Order(),
        ];
    }

    // Each page's last edit comes along, so that its date stays. An id below zero keeps it out of the history's list.
    private void CopyDates()
    {
        var (schema, pages) = (source.Schema, source.Schema.Pages);
        if (!schema.History.Has("editedAt"))
        {
            return;
        }

        var structure = schema.Structure;
        var lastEdit = EditDates.LastEdit(schema, source.Read<CancellingMark>(CancelledEdits.Marks(schema.History)));
        var dates = source
            .Stream(
                $"""
                SELECT {PageKey.Columns(pages)}, {lastEdit} AS editedAt
                FROM {pages} p JOIN {structure} s ON {structure["s", "internalId"]} = {pages["p", "internalId"]}
                """
            )
            .Where(row => row["editedAt"] is not null);
        foreach (var batch in dates.Index().Chunk(200))
        {
            var rows = batch.Select(one =>
            {
                var time = Cell.Instant(one.Item["editedAt"])!
                    .Value.UtcDateTime.ToString("yyyy-MM-dd HH:mm:ss.fff", CultureInfo.InvariantCulture);
                var page = SqlText.List([
                    one.Item.Text("lang"),
                    (object?)one.Item.Number("internalId"),
                    one.Item.Text("pageId"),
                ]);
                var editedAt = target.Syntax.Value(ColumnKind.Time, time);
                return (SqlText)$"({-1L - one.Index}, {editedAt}, 'pages', 'UPDATE', 'copied', {page})";
            });
            target.Execute(
                $"""
                INSERT INTO {target.Schema.History} (id, editedAt, tableName, operation, changed, lang,
                  internalId, item)
                VALUES {SqlText.Join(", ", rows)}
                """
            );
        }
    }

    private IEnumerable<string> LeftOut()
    {
        var schema = source.Schema;
        string[] ownViews = [schema.Prefix + "site", schema.Prefix + "tree"];
        var unknown = queried.Except([.. Others, .. schema.TableNames, .. ownViews], StringComparer.OrdinalIgnoreCase);
        foreach (var view in unknown.Where(name => source.ReadTable(name).Exists))
        {
            yield return $"A named query reads the view {view}, which was not copied. Create it there too.";
        }

        var others = Others.Except(Queried.Select(own => own.Table.Name)).ToList();
        if (others.Count > 0)
        {
            yield return $"These tables were not copied: {string.Join(", ", others)}.";
        }

        if (schema.History.Exists)
        {
            yield return "The history was not copied, so earlier edits cannot be undone "
                + "and outdated translations count as current. The pages keep their dates.";
        }

        yield return "The defaults, constraints, indexes and triggers of your own were not copied.";
    }
}
