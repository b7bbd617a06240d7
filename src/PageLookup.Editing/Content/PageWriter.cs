namespace PageLookup.Editing.Content;

/// <summary>Writes pages within the caller's transaction. In a dry run it writes nothing.</summary>
internal sealed class PageWriter(EditingConnection database, bool isDryRun = false)
{
    private readonly SiteSchema schema = database.Schema;
    private readonly Table pages = database.Schema.Pages;

    /// <summary>Is told of each row that is added, also in a dry run.</summary>
    public Action<Table, (string Column, object? Value)[]>? NoteRow { get; init; }

    private List<ColumnRule> Rules => field ??= database.Catalog.Rules(pages);

    private List<TableIndex> Indexes => field ??= database.Catalog.Indexes(pages);

    /// <summary>Keeps others from changing a page between a comparison and the write.</summary>
    public void Lock(string lang, long? internalId)
    {
        if (database.Locks.LocksWholeDatabase)
        {
            return;
        }

        Table[] tables = [pages, schema.Values, schema.Loops, schema.Tags];
        foreach (var table in tables.Where(table => table.Has("internalId")))
        {
            database.Query($"SELECT 1 FROM {table} WHERE {Owner(table, lang, internalId)} FOR UPDATE");
        }
    }

    /// <summary>Adds all that the record has.</summary>
    public void Add(PageRecord page)
    {
        (string, object?)[] owner = [("lang", page.Lang), ("internalId", page.InternalId)];
        if (page.Cells.Count > 0)
        {
            Insert(pages, [.. owner, .. page.Cells.Select(cell => (cell.Key, cell.Value))]);
        }

        foreach (var (table, key, value) in ValuesOf(page))
        {
            Insert(table, [.. owner, .. key, ("value", value)]);
        }

        foreach (var tag in page.Tags ?? [])
        {
            Insert(schema.Tags, [.. owner, ("tag", tag)]);
        }
    }

    /// <summary>
    /// Adds a page's row. What is not text, such as the schedule, is copied from another language, so that a draft's
    /// translation is a draft.
    /// </summary>
    public void AddTranslation(PageRecord page, string sourceLang, List<string> textColumns)
    {
        SqlText ValueOf(Column column) =>
            column.PublicName switch
            {
                "lang" => Value(page.Lang),
                var name when page.Cells.TryGetValue(name, out var cell) => Value(cell),
                var name when !textColumns.Contains(name) => pages[column.Name],
                _ when Rules.Exists(rule => rule.Name == column.Name && rule.IsRequired) => SqlText.Raw("''"),
                _ => SqlText.Null,
            };

        var columns = RecordedColumns.All(pages).FindAll(column => !IsOwnKey(column));
        var names = SqlText.Join(", ", columns.Select(column => pages[column.Name]));
        var values = SqlText.Join(", ", columns.Select(ValueOf));
        var isSource = Owner(pages, sourceLang, page.InternalId);
        Run($"INSERT INTO {pages} ({names}) SELECT {values} FROM {pages} WHERE {isSource} LIMIT 1");
    }

    /// <summary>Sets what the record has, in rows that exist.</summary>
    public void Change(PageRecord page)
    {
        if (page.Cells.Count > 0)
        {
            var assignments = SqlText.Join(
                ", ",
                page.Cells.Select(cell => (SqlText)$"{pages[cell.Key]} = {Value(cell.Value)}")
            );
            Run($"UPDATE {pages} SET {assignments} WHERE {Owner(pages, page.Lang, page.InternalId)}");
        }

        foreach (var (table, key, value) in ValuesOf(page))
        {
            var tests = key.Where(cell => table.Has(cell.Column)).Select(cell => Has(table, cell.Column, cell.Value));
            var where = SqlText.Join(" AND ", tests.Prepend(Owner(table, page.Lang, page.InternalId)));
            Run($"UPDATE {table} SET {table["value"]} = {value} WHERE {where}");
        }

        if (page.Tags is { } tags)
        {
            var isOwn = Owner(schema.Tags, page.Lang, page.InternalId);
            Run($"DELETE FROM {schema.Tags} WHERE {isOwn} AND trim(tag) NOT IN ({SqlText.List(tags)})");
            var kept = database.Query<string>($"SELECT trim(tag) FROM {schema.Tags} WHERE {isOwn}");
            Add(new PageRecord(page.Lang, page.InternalId) { Tags = [.. tags.Except(kept)] });
        }
    }

    /// <summary>Adds a row. A cell with no value is left to its default.</summary>
    public void Insert(Table table, params (string Column, object? Value)[] cells)
    {
        NoteRow?.Invoke(table, cells);
        if (isDryRun)
        {
            return;
        }

        var given = Array.FindAll(cells, cell => cell.Value is not null && table.Has(cell.Column));
        var columns = SqlText.Join(", ", given.Select(cell => table[cell.Column]));
        var values = SqlText.Join(", ", given.Select(cell => Value(cell.Value)));
        Run($"INSERT INTO {table} ({columns}) VALUES ({values})");
    }

    private static SqlText Owner(Table table, string lang, long? internalId)
    {
        var isOwner = internalId is null ? (SqlText)$"IS NULL" : (SqlText)$"= {internalId}";
        return $"{table["lang"]} = {lang} AND {table["internalId"]} {isOwner}";
    }

    private static SqlText Has(Table table, string column, object? value)
    {
        var cell = column switch
        {
            "lineage" => Lineage.NormalizeColumn(table[column]),
            "rank" => (SqlText)$"coalesce({table[column]}, 0)",
            _ => table[column],
        };
        return $"{cell} = {value}";
    }

    private IEnumerable<(Table Table, (string Column, object? Value)[] Key, string Value)> ValuesOf(PageRecord page)
    {
        foreach (var (param, value) in page.Values)
        {
            yield return (schema.Values, [("param", param)], value);
        }

        foreach (var (name, lineage, rank, param, value) in page.Loops)
        {
            yield return (
                schema.Loops,
                [("loopName", name), ("lineage", lineage), ("rank", rank), ("param", param)],
                value
            );
        }
    }

    private SqlText Value(object? cell) =>
        cell switch
        {
            DateTimeOffset time => database.Syntax.Value(ColumnKind.Time, Cell.Text(time.UtcDateTime)),
            DateOnly day => database.Syntax.Value(ColumnKind.Date, Cell.Text(day.ToDateTime(TimeOnly.MinValue))),
            _ => (SqlText)$"{cell}",
        };

    // A number that is unique by itself is the row's own id, which the database gives.
    private bool IsOwnKey(Column column) =>
        column.IsInteger
        && column.PublicName != "internalId"
        && Indexes.Exists(index => index.IsUnique && index.Columns is [var only] && only.Name == column.Name);

    private void Run(SqlText statement)
    {
        if (!isDryRun)
        {
            database.ExecuteOften(statement);
        }
    }
}
