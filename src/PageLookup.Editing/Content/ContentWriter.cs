using System.Data.Common;

namespace PageLookup.Editing.Content;

/// <summary>Writes the edits of a merge within the caller's transaction, in an order that keys allow.</summary>
internal sealed class ContentWriter(EditingConnection database, MergePlan plan)
{
    private static readonly string[] ParentsFirst = [Roles.Lang, Roles.Structure, Roles.Pages];

    private readonly SiteSchema schema = database.Schema;

    /// <summary>Refuses what the tables cannot hold, and writes nothing.</summary>
    public void Verify()
    {
        foreach (var edit in plan.Edits.Where(edit => edit.New is not null && IsPlain(edit)))
        {
            _ = CellsOf(edit).ToList();
        }
    }

    public void Run()
    {
        var edits = plan.Edits.Where(edit => edit.Row.Role != Roles.Disk).ToLookup(edit => edit.New is null);
        foreach (var edit in edits[true].Where(edit => edit.Row.Role != Roles.Lang).OrderByDescending(Depth))
        {
            Write(edit);
        }

        // A page's new id is free before a new page takes its old one, and a rename's redirect is there to be replaced.
        foreach (var level in edits[false].GroupBy(Depth).OrderBy(level => level.Key))
        {
            var renames = level.Where(IsRename).ToList();
            Rename(renames);
            level.Where(edit => !IsRename(edit)).OrderBy(edit => edit.Old is null).ToList().ForEach(Write);
        }

        MoveDescendants();
        edits[true].Where(edit => edit.Row.Role == Roles.Lang).ToList().ForEach(Write);
    }

    private static int Depth(RowEdit edit) =>
        Array.IndexOf(ParentsFirst, edit.Row.Role) is >= 0 and var depth ? depth : ParentsFirst.Length;

    private static bool IsPlain(RowEdit edit) => edit.Row.Role is not (Roles.Files or Roles.Disk);

    private static bool IsRename(RowEdit edit) =>
        edit is { Old: { Role: Roles.Pages } old, New: { } row } && old["pageId"] != row["pageId"];

    // Pages that swap their ids each wait for the other, so one of them steps aside.
    private void Rename(List<RowEdit> renames)
    {
        var waiting = renames.DistinctBy(edit => edit.Old!["pageId"]).ToDictionary(edit => edit.Old!["pageId"] ?? "");
        foreach (var first in renames)
        {
            var chain = new Stack<RowEdit>();
            for (var id = first.Old!["pageId"] ?? ""; waiting.Remove(id, out var next); id = next.Row["pageId"] ?? "")
            {
                chain.Push(next);
            }

            var aside = Guid.NewGuid().ToString("N");
            var isCycle = chain.TryPeek(out var last) && last.Row["pageId"] == first.Old["pageId"];
            if (isCycle)
            {
                Write(first with { New = first.Old.With("pageId", aside) });
            }

            chain.ToList().ForEach(Write);
            if (isCycle)
            {
                Write(new RowEdit(new SiteRow(Roles.Redirects, ("pageId", aside)), null));
            }
        }
    }

    private void MoveDescendants()
    {
        if (!plan.Edits.Exists(edit => edit is { Old.Role: Roles.Structure, New: not null }))
        {
            return;
        }

        var structure = schema.Structure;
        foreach (
            var node in plan.Result.Of(Roles.Structure).Where(node => ReferenceEquals(node, plan.Target[node.Key]))
        )
        {
            if (
                Placement.LineageOf(node, plan.Result) is var lineage
                && lineage != Placement.LineageOf(node, plan.Target)
            )
            {
                database.ExecuteOften(
                    $"UPDATE {structure} SET {structure["lineage"]} = {lineage} WHERE {IsRow(structure, node)}"
                );
            }
        }
    }

    private void Write(RowEdit edit)
    {
        try
        {
            if (IsPlain(edit))
            {
                WriteRow(TableOf(edit.Row), edit);
            }
            else if (edit.New is { } file)
            {
                new FileWriter(database).Put(file["path"]!, file.Bytes!());
            }
            else
            {
                new FileWriter(database).Delete(edit.Row["path"]!);
            }
        }
        catch (DbException error)
        {
            throw Refusal(edit.Row, $"the database refuses it: {error.Message.TrimEnd('.')}", error);
        }
    }

    private void WriteRow(Table table, RowEdit edit)
    {
        if (edit.New is not { } row)
        {
            database.ExecuteOften($"DELETE FROM {table} WHERE {IsRow(table, edit.Row)}");
            return;
        }

        // A rename has just left a redirect of its own, which the merge did not see.
        if (
            table == schema.Redirects
            && database.Number($"SELECT 1 FROM {table} WHERE {IsRow(table, row)}") is not null
        )
        {
            edit = edit with { Old = null };
            database.ExecuteOften($"UPDATE {table} SET {Assignments(edit)} WHERE {IsRow(table, row)}");
        }
        else if (edit.Old is not null)
        {
            database.ExecuteOften($"UPDATE {table} SET {Assignments(edit)} WHERE {IsRow(table, row)}");
        }
        else
        {
            var cells = CellsOf(edit).ToList();
            var names = SqlText.Join(", ", cells.Select(cell => cell.Name));
            var values = SqlText.Join(", ", cells.Select(cell => cell.Value));
            database.ExecuteOften($"INSERT INTO {table} ({names}) VALUES ({values})");
        }
    }

    private SqlText Assignments(RowEdit edit) =>
        SqlText.Join(", ", CellsOf(edit).Select(cell => (SqlText)$"{cell.Name} = {cell.Value}"));

    private IEnumerable<(SqlText Name, SqlText Value)> CellsOf(RowEdit edit)
    {
        var row = edit.Row;
        var table = TableOf(row);
        foreach (var name in edit.Old is { } old ? row.DifferencesFrom(old) : row.Cells.Keys)
        {
            if (table.Find(name) is { } column)
            {
                yield return (table[name], ValueOf(table, column, row));
            }
            else if (row[name] is not null && !(table == schema.Structure && name == SiteRow.Parent))
            {
                throw Refusal(row, $"the table {table.Name} has no column {name}. Add it there first");
            }
        }

        if (table == schema.Structure)
        {
            yield return (table["lineage"], $"{Placement.LineageOf(row, plan.Result)}");
        }
    }

    private SqlText ValueOf(Table table, Column column, SiteRow row)
    {
        var kind = CellTexts.KindOf(table, column);
        var text = row[column.Name];
        SqlText Typed(string value) => database.Syntax.Value(column, kind, value);
        EditingException Needs(string what) =>
            Refusal(row, $"its {column.PublicName} needs {what}, not '{Wording.Shorten(text!)}'");

        return kind switch
        {
            _ when text is null => SqlText.Null,
            ColumnKind.Flag => Typed(
                text == "true" ? "1"
                : text == "false" ? "0"
                : throw Needs("true or false")
            ),
            ColumnKind.Date or ColumnKind.Time when text.Length == 0 => SqlText.Null,
            ColumnKind.Date or ColumnKind.Time when Cell.Date(text) is null => throw Needs(
                "a date such as 2027-03-01 09:00"
            ),
            ColumnKind.Time when !text.Contains(':') => Typed(text + " 00:00:00"),
            ColumnKind.Integer or ColumnKind.Real or ColumnKind.Decimal when Cell.Real(text) is null => throw Needs(
                "a number"
            ),
            ColumnKind.Bytes when text.Length % 2 == 1 || !text.All(char.IsAsciiHexDigit) => throw Needs(
                "bytes in hex"
            ),
            _ => Typed(text),
        };
    }

    private SqlText IsRow(Table table, SiteRow row)
    {
        SqlText Has(string name)
        {
            var inPlaceOfNull = table.Description.Find(name)?.InPlaceOfNull;
            return row[name] is null ? (SqlText)$"{table[name]} IS NULL"
                : row[name] == inPlaceOfNull
                    ? (SqlText)$"({table[name]} IS NULL OR {table[name]} = {ValueOf(table, table.Find(name)!, row)})"
                : (SqlText)$"{table[name]} = {ValueOf(table, table.Find(name)!, row)}";
        }

        return SqlText.Join(" AND ", SiteRow.KeyColumnsOf(row.Role).Where(table.Has).Select(Has));
    }

    private Table TableOf(SiteRow row) =>
        schema.ByRole(row.Role) is { Exists: true } table
            ? table
            : throw Refusal(row, "its table is missing. Run `pagelookup init`");

    private EditingException Refusal(SiteRow row, string cause, Exception? error = null) =>
        new(Wording.OneLine($"Nothing was changed. {plan.Names.Of(row)} cannot be written: {cause}."), error);
}
