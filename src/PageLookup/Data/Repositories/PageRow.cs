using System.ComponentModel.DataAnnotations.Schema;

namespace PageLookup.Data.Repositories;

/// <summary>
/// A page's rows of pages, structure and lang, joined. <c>Columns</c> has the site's own columns too.
/// </summary>
internal sealed record PageRow(
    [property: Column("pageId")] string StoredId,
    string Lang,
    long InternalId,
    string Template,
    string Changefreq,
    Row Columns
)
{
    /// <summary>Starts the labels of the structure columns, which are not top-level variables.</summary>
    public const string Hidden = "s.";

    public PageKey Key => new(StoredId, Lang, InternalId);

    public string Lineage => Schema.Lineage.Normalize(Cell.Text(Structure("lineage")));

    public long Rank => Cell.Integer(Structure("rank")) ?? 0;

    /// <summary>The columns that can be top-level template variables.</summary>
    public IEnumerable<string> Variables =>
        Columns.Names.Where(name => !name.StartsWith(Hidden, StringComparison.Ordinal));

    /// <summary>A column of any of the three tables, in any letter case.</summary>
    public object? this[string name] => Columns.TryGet(name, ignoreCase: true, out var cell) ? cell : Structure(name);

    public bool Has(string name) =>
        Columns.TryGet(name, ignoreCase: true, out _) || Columns.TryGet(Hidden + name, ignoreCase: true, out _);

    // An application's own page query does not label its columns.
    private object? Structure(string name) => Columns[Hidden + name] ?? Columns[name];
}

/// <summary>A page without its text, but with the name of its template.</summary>
internal sealed record PageOutline(
    [property: Column("pageId")] string StoredId,
    string Lang,
    long InternalId,
    string Template
)
{
    public PageKey Key { get; } = new(StoredId, Lang, InternalId);
}

/// <summary>A page with the columns that are searched.</summary>
internal sealed record TextRow([property: Column("pageId")] string StoredId, string Lang, long InternalId, Row Columns)
{
    private const int KeyColumns = 3;

    public PageKey Key => new(StoredId, Lang, InternalId);

    public List<string> Cells =>
        [.. Columns.Names.Index().Skip(KeyColumns).Select(one => Cell.Text(Columns[one.Index]))];
}
