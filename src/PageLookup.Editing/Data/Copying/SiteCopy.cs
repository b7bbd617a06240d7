using System.Globalization;
using PageLookup.Common;
using PageLookup.Data.Repositories;
using PageLookup.Data.Sql;
using PageLookup.Editing.Data.Setup;
using PageLookup.Editing.Data.Sqlite;

namespace PageLookup.Editing.Data.Copying;

/// <summary>Copies a site into an empty database of any kind. The rows go in one transaction.</summary>
internal sealed class SiteCopy(EditingConnection source, EditingConnection target)
{
    public CopyResult Run(Action<int> advance)
    {
        if (
            target.Schema.Content.FirstOrDefault(table =>
                target.Number($"SELECT 1 FROM {table} LIMIT 1") is not null
            ) is
            { } used
        )
        {
            throw new EditingException(
                $"The target must be empty, and its table {used.Name} has rows. Nothing was copied."
            );
        }

        // The history starts after the rows are in.
        Migration.Run(
            target,
            new MigrationPlanner(target)
                .Plan()
                .Where(step => step.Kind is not (StepKind.HistoryTrigger or StepKind.HistoryStart or StepKind.View))
        );
        AddOwnColumns();
        source.Execute(source.Dialect.BeginSnapshot);
        target.BeginEditing();
        target.Dialect.BeginUndo(target);
        var rows = source.Schema.Content.ToDictionary(
            table => table.Name,
            table => new TableCopy(source, target, table.Role).Run(advance)
        );
        target.Execute($"DELETE FROM {target.Schema.History}");
        CopyDates();
        target.Dialect.EndUndo(target);
        target.Commit();

        target.Dialect.SetUpSession(target);
        var notices = Migration.Run(target, new MigrationPlanner(target).Plan());
        return new CopyResult(rows, [.. LeftOut(), .. notices]);
    }

    private void AddOwnColumns()
    {
        foreach (var table in source.Schema.Content)
        {
            var other = target.Schema.ByRole(table.Role)!;
            foreach (var column in TableCopy.ColumnsOf(table).Where(column => !other.Has(column.Name)))
            {
                var type = SqlText.Raw(target.Dialect.DefinitionOf(ColumnKinds.Like(column)));
                var name = target.Schema.Dialect.Quote(target.Schema.Dialect.Folded(column.Name));
                target.Execute($"ALTER TABLE {other} ADD COLUMN {name} {type}");
            }
        }

        target.Refresh();
    }

    // Each page's last edit comes along, so that its date stays. An id below zero keeps it out of the history's list.
    private void CopyDates()
    {
        var (schema, pages) = (source.Schema, source.Schema.Pages);
        if (!schema.History.Has("editedAt"))
        {
            return;
        }

        var lastEdit = EditDates.LastEdit(schema, source.Read<CancellingMark>(CancelledEdits.Marks(schema.History)));
        var dates = source
            .Stream(
                $"""
                SELECT {PageKey.Columns(pages)}, {lastEdit} AS editedAt
                FROM {pages} p JOIN {schema.Structure} s ON {schema.Structure["s", "internalId"]} = {pages[
                    "p",
                    "internalId"
                ]}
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
                var editedAt = target.Dialect.Value(ColumnKind.Time, time);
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
        var ours = schema
            .TableNames.Append(SqliteTriggers.PendingTable(schema))
            .Except(schema.HasForeignTagsTable ? [schema.Tags.Name] : []);
        var others = source
            .Query<string>(source.Dialect.TableNames)
            .Except(ours, StringComparer.OrdinalIgnoreCase)
            .Order()
            .ToList();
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
