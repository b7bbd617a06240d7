namespace PageLookup.Data;

/// <summary>The tables and columns that the site has now. Every query is written against it, so none needs a column that is absent.</summary>
internal sealed class SiteSchema
{
    private static readonly string[] Roles =
    [
        "structure",
        "pages",
        "lang",
        "values",
        "loops",
        "redirects",
        "history",
        "schema",
    ];
    private static readonly string[] ScheduleColumnNames = ["publishAt", "unpublishAt"];

    private readonly Table[] tables;

    /// <param name="dialect">The database's dialect.</param>
    /// <param name="prefix">The prefix of the table names.</param>
    /// <param name="catalog">The rows of <see cref="Query"/>.</param>
    public SiteSchema(SqlDialect dialect, string prefix, IEnumerable<Row> catalog)
    {
        Dialect = dialect;
        Prefix = prefix;
        var found = catalog.ToLookup(row => Cell.Text(row[0]), StringComparer.OrdinalIgnoreCase);
        tables =
        [
            .. Roles.Select(role =>
            {
                var rows = found[prefix + role].ToList();
                var columns = rows.ConvertAll(row => new Column(
                    Cell.Text(row[1]),
                    Cell.Text(row[2]).ToLowerInvariant(),
                    row[3] is 1L
                ));
                return new Table(role, rows.Count > 0 ? Cell.Text(rows[0][0]) : prefix + role, columns, dialect);
            }),
        ];
    }

    public SqlDialect Dialect { get; }

    public string Prefix { get; }

    public Table Structure => tables[0];

    public Table Pages => tables[1];

    public Table Lang => tables[2];

    public Table Values => tables[3];

    public Table Loops => tables[4];

    public Table Redirects => tables[5];

    public Table History => tables[6];

    public Table Format => tables[7];

    /// <summary>The tables that editors write to, as far as they exist.</summary>
    public IEnumerable<Table> Content => tables.Take(6).Where(table => table.Exists);

    public IEnumerable<string> TableNames => tables.Select(table => table.Name);

    public IEnumerable<string> ScheduleColumns => ScheduleColumnNames.Where(Pages.Has);

    /// <summary>Changes with any ALTER TABLE that matters.</summary>
    public string Signature =>
        string.Join(';', tables.Select(table => string.Join(',', table.Columns.Select(c => $"{c.Name} {c.Type}"))));

    /// <summary>The first table or column without which no page can be served.</summary>
    public string? Lacks =>
        Lack(Pages, "pageId", "lang", "internalId") ?? Lack(Structure, "internalId", "template") ?? Lack(Lang, "lang");

    public static Sql Query(SqlDialect dialect, string prefix) => dialect.Catalog(Roles.Select(role => prefix + role));

    /// <summary>This schema, if pages can be served from it.</summary>
    public SiteSchema Usable() =>
        Lacks is { } lacking ? throw new DatabaseUnavailableException($"The database has no {lacking}.") : this;

    public Table? ByRole(string role) => Array.Find(tables, table => table.Role == role);

    /// <summary>Holds for a row of pages that is no draft and is within its schedule. An unreadable date hides the row.</summary>
    public Sql IsLive(string alias, DateTimeOffset now)
    {
        List<Sql> tests = [$"1 = 1"];
        if (Pages.Has("isDraft"))
        {
            tests.Add(Dialect.IsOff(Pages[alias, "isDraft"]));
        }

        foreach (var column in ScheduleColumns)
        {
            var date = Pages[alias, column];
            var comparison = Sql.Raw(column == "publishAt" ? "<=" : ">");
            tests.Add(
                $"({Dialect.IsUnset(date)} OR {Pages.Instant(alias, column)} {comparison} {now.ToUnixTimeMilliseconds()})"
            );
        }

        return Sql.Join(" AND ", tests);
    }

    private static string? Lack(Table table, params string[] columns) =>
        !table.Exists ? $"table {table.Name}"
        : Array.Find(columns, column => !table.Has(column)) is { } missing ? $"column {table.Name}.{missing}"
        : null;
}
