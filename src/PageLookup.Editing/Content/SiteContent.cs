namespace PageLookup.Editing.Content;

/// <summary>One row before and after a change. Either may be absent.</summary>
internal sealed record RowEdit(SiteRow? Old, SiteRow? New)
{
    public SiteRow Row => (New ?? Old)!;
}

/// <summary>The rows of a site, or of a part of it, as one side of a merge has them.</summary>
internal sealed class SiteContent
{
    private readonly Dictionary<string, SiteRow> rows = new(StringComparer.Ordinal);

    public SiteContent(params IEnumerable<SiteRow> all)
    {
        foreach (var row in all)
        {
            rows.TryAdd(row.Key, row);
        }
    }

    public IEnumerable<SiteRow> Rows => rows.Values;

    public SiteRow? this[string key] => rows.GetValueOrDefault(key);

    public IEnumerable<SiteRow> Of(string role) => rows.Values.Where(row => row.Role == role);

    /// <summary>A page's row of the structure.</summary>
    public SiteRow? Node(long? id) => id is null ? null : this[SiteRow.KeyOf(Roles.Structure, Cell.Text(id))];

    /// <summary>A page's row in one language.</summary>
    public SiteRow? Page(long? id, string? lang) =>
        id is null || lang is null ? null : this[SiteRow.KeyOf(Roles.Pages, lang, Cell.Text(id))];

    public void Put(SiteRow row) => rows[row.Key] = row;

    public void Remove(string key) => rows.Remove(key);

    public void RemoveAll(Func<SiteRow, bool> isGone) => Rows.Where(isGone).ToList().ForEach(row => Remove(row.Key));

    public SiteContent Renumbered(IReadOnlyDictionary<long, long> ids) => new(Rows.Select(row => row.Renumbered(ids)));

    /// <summary>The edits that make these rows into others.</summary>
    public List<RowEdit> EditsTo(SiteContent later) =>
        [
            .. Rows.Where(row => later[row.Key] is null).Select(row => new RowEdit(row, null)),
            .. later.Rows.Where(row => !row.IsAs(this[row.Key])).Select(row => new RowEdit(this[row.Key], row)),
        ];
}
