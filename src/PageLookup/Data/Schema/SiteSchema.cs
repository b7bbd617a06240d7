using System.Security.Cryptography;
using System.Text;

namespace PageLookup.Data.Schema;

/// <summary>A column as the database's catalog lists it.</summary>
internal sealed record CatalogColumn(string TableName, string ColumnName, string ColumnType, bool IsGenerated)
{
    public Column ToColumn() => new(ColumnName, ColumnType.ToLowerInvariant(), IsGenerated);
}

/// <summary>
/// The tables and columns that the site has now. Every query is written against it, so none needs a column that is
/// absent.
/// </summary>
internal sealed class SiteSchema
{
    private static readonly string[] ScheduleColumnNames = ["publishAt", "unpublishAt"];

    private readonly OrderedDictionary<string, Table> tables = [];

    /// <param name="dialect">The database's dialect.</param>
    /// <param name="prefix">The prefix of the table names.</param>
    /// <param name="catalog">The rows of <see cref="Query"/>.</param>
    public SiteSchema(SqlDialect dialect, string prefix, IEnumerable<CatalogColumn> catalog)
    {
        Dialect = dialect;
        Prefix = prefix;
        var found = catalog.ToLookup(row => row.TableName, StringComparer.OrdinalIgnoreCase);
        foreach (var description in SiteTables.All)
        {
            var name = prefix + description.Role;
            var rows = found[name].ToList();
            var columns = rows.ConvertAll(row => row.ToColumn());
            var table = new Table(description.Role, rows.Count > 0 ? rows[0].TableName : name, columns, dialect);
            if (description.MayBeSitesOwn && table.Exists && !description.Columns.All(column => table.Has(column.Name)))
            {
                ForeignNames.Add(name);
                table = new Table(description.Role, name, [], dialect);
            }

            tables[description.Role] = table;
        }
    }

    public SqlDialect Dialect { get; }

    public string Prefix { get; }

    /// <summary>The names that are taken by a site's own table with other columns, which is left alone.</summary>
    public List<string> ForeignNames { get; } = [];

    public Table Structure => field ??= tables["structure"];

    public Table Pages => field ??= tables["pages"];

    public Table Lang => field ??= tables["lang"];

    public Table Values => field ??= tables["values"];

    public Table Loops => field ??= tables["loops"];

    public Table Redirects => field ??= tables["redirects"];

    public Table Tags => field ??= tables["tags"];

    public Table Menus => field ??= tables["menus"];

    public Table Files => field ??= tables["files"];

    public Table KeptFiles => field ??= tables["history_files"];

    public Table Baselines => field ??= tables["baselines"];

    public Table History => field ??= tables["history"];

    public Table Format => field ??= tables["schema"];

    public IEnumerable<Table> All => tables.Values;

    /// <summary>The tables that editors write to, as far as they exist.</summary>
    public IEnumerable<Table> Content =>
        All.Where(table => table.Exists && table.Description.Kind != TableKind.Internal);

    public IEnumerable<string> TableNames => All.Select(table => table.Name);

    public IEnumerable<string> ScheduleColumns => ScheduleColumnNames.Where(Pages.Has);

    /// <summary>Changes with any ALTER TABLE that matters.</summary>
    public string Signature =>
        string.Join(';', All.Select(table => string.Join(',', table.Columns.Select(c => $"{c.Name} {c.Type}"))));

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
        dialect.Catalog(SiteTables.All.Select(table => prefix + table.Role));

    /// <summary>This schema, if pages can be served from it.</summary>
    public SiteSchema Usable() =>
        FirstMissing is { } missing ? throw new DatabaseUnavailableException($"The database has no {missing}.") : this;

    public Table? ByRole(string role) => tables.GetValueOrDefault(role);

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
