using System.Security.Cryptography;
using System.Text;
using PageLookup.Data.Sql;

namespace PageLookup.Data.Schema;

/// <summary>A column as the database's catalog lists it.</summary>
internal sealed record CatalogColumn(string TableName, string ColumnName, string ColumnType, bool IsGenerated);

/// <summary>
/// The tables and columns that the site has now. Every query is written against it, so none needs a column that is
/// absent.
/// </summary>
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
        "tags",
        "history",
        "schema",
    ];
    private static readonly string[] ScheduleColumnNames = ["publishAt", "unpublishAt"];

    private static readonly string[] TagColumns = ["internalId", "lang", "tag"];

    private readonly Table[] tables;

    /// <param name="dialect">The database's dialect.</param>
    /// <param name="prefix">The prefix of the table names.</param>
    /// <param name="catalog">The rows of <see cref="Query"/>.</param>
    public SiteSchema(SqlDialect dialect, string prefix, IEnumerable<CatalogColumn> catalog)
    {
        Dialect = dialect;
        Prefix = prefix;
        var found = catalog.ToLookup(row => row.TableName, StringComparer.OrdinalIgnoreCase);
        tables =
        [
            .. Roles.Select(role =>
            {
                var rows = found[prefix + role].ToList();

                // A site may have had a table of this name for a purpose of its own.
                if (role == "tags" && !TagColumns.All(name => rows.Exists(row => Column.Spell(row.ColumnName) == name)))
                {
                    HasForeignTagsTable = rows.Count > 0;
                    rows = [];
                }
                var columns = rows.ConvertAll(row => new Column(
                    row.ColumnName,
                    row.ColumnType.ToLowerInvariant(),
                    row.IsGenerated
                ));
                return new Table(role, rows.Count > 0 ? rows[0].TableName : prefix + role, columns, dialect);
            }),
        ];
    }

    public SqlDialect Dialect { get; }

    public string Prefix { get; }

    /// <summary>Whether the name of the tags table is taken by one with other columns, which is left alone.</summary>
    public bool HasForeignTagsTable { get; private set; }

    public Table Structure => tables[0];

    public Table Pages => tables[1];

    public Table Lang => tables[2];

    public Table Values => tables[3];

    public Table Loops => tables[4];

    public Table Redirects => tables[5];

    public Table Tags => tables[6];

    public Table History => tables[7];

    public Table Format => tables[8];

    /// <summary>The tables that editors write to, as far as they exist.</summary>
    public IEnumerable<Table> Content => tables.Take(7).Where(table => table.Exists);

    public IEnumerable<string> TableNames => tables.Select(table => table.Name);

    public IEnumerable<string> ScheduleColumns => ScheduleColumnNames.Where(Pages.Has);

    /// <summary>Changes with any ALTER TABLE that matters.</summary>
    public string Signature =>
        string.Join(';', tables.Select(table => string.Join(',', table.Columns.Select(c => $"{c.Name} {c.Type}"))));

    /// <summary>Stands for the names of the columns that editors write to.</summary>
    public string ContentDigest
    {
        get
        {
            var names = Content.SelectMany(
                table => table.Columns.Where(column => !column.IsGenerated),
                (table, column) => $"{table.Role}.{column.Name}"
            );
            return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', names))), 0, 8);
        }
    }

    /// <summary>The first table or column without which no page can be served.</summary>
    public string? FirstMissing =>
        Missing(Pages, "pageId", "lang", "internalId")
        ?? Missing(Structure, "internalId", "template")
        ?? Missing(Lang, "lang");

    public static SqlText Query(SqlDialect dialect, string prefix) =>
        dialect.Catalog(Roles.Select(role => prefix + role));

    /// <summary>This schema, if pages can be served from it.</summary>
    public SiteSchema Usable() =>
        FirstMissing is { } missing ? throw new DatabaseUnavailableException($"The database has no {missing}.") : this;

    public Table? ByRole(string role) => Array.Find(tables, table => table.Role == role);

    /// <summary>
    /// Holds for a row of pages that is no draft and is within its schedule. An unreadable date hides the row.
    /// </summary>
    public SqlText IsLive(string alias, DateTimeOffset now)
    {
        List<SqlText> tests = [$"1 = 1"];
        if (Pages.Has("isDraft"))
        {
            tests.Add(Dialect.IsOff(Pages[alias, "isDraft"]));
        }

        foreach (var column in ScheduleColumns)
        {
            var date = Pages[alias, column];
            var comparison = SqlText.Raw(column == "publishAt" ? "<=" : ">");
            SqlText isPassed = $"{Pages.Instant(alias, column)} {comparison} {now.ToUnixTimeMilliseconds()}";
            tests.Add($"({Dialect.IsUnset(date)} OR {isPassed})");
        }

        return SqlText.Join(" AND ", tests);
    }

    private static string? Missing(Table table, params string[] columns) =>
        !table.Exists ? $"table {table.Name}"
        : Array.Find(columns, column => !table.Has(column)) is { } missing ? $"column {table.Name}.{missing}"
        : null;
}
