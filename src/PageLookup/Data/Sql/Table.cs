namespace PageLookup.Data.Sql;

/// <summary>One of the site's tables as it is now. An absent table has no columns.</summary>
/// <param name="role">Its name without the prefix, such as <c>pages</c>.</param>
/// <param name="name">Its name in the database.</param>
/// <param name="columns">Its columns, in order.</param>
/// <param name="dialect">Quotes the names.</param>
internal sealed class Table(string role, string name, IReadOnlyList<Column> columns, SqlDialect dialect)
{
    public string Role => role;

    public string Name => name;

    /// <summary>Only one of the site's tables has one.</summary>
    public TableDescription Description => field ??= SiteTables.Find(role)!;

    public SqlText Quoted { get; } = dialect.Quote(name);

    public IReadOnlyList<Column> Columns => columns;

    public bool Exists => columns.Count > 0;

    /// <summary>The quoted column, or NULL where an old database lacks it.</summary>
    public SqlText this[string column] => Find(column) is { } found ? dialect.Quote(found.Name) : SqlText.Null;

    /// <summary>The same, behind a table alias.</summary>
    public SqlText this[string alias, string column] =>
        Find(column) is { } found ? SqlText.Raw(alias + "." + dialect.QuoteName(found.Name)) : SqlText.Null;

    public bool Has(string column) => Find(column) is not null;

    public Column? Find(string column)
    {
        for (var i = 0; i < columns.Count; i++)
        {
            if (columns[i].Name.Equals(column, StringComparison.OrdinalIgnoreCase))
            {
                return columns[i];
            }
        }

        return null;
    }

    /// <summary>An item of a select list that <see cref="RowReader"/> reads alike on every database.</summary>
    public SqlText Select(string alias, string column, string? label = null)
    {
        if (Find(column) is not { } found)
        {
            return $"NULL AS {dialect.Quote(label ?? column)}";
        }

        var numberMark = dialect.ReadsNumberAsText(found) ? RowReader.NumberMark : "";
        var marked = (label ?? found.PublicName) + (found.IsDate ? RowReader.DateMark : numberMark);
        return $"{dialect.Readable(this[alias, column], found)} AS {dialect.Quote(marked)}";
    }

    public SqlText SelectEach(string alias, params IEnumerable<string> names) =>
        SqlText.Join(", ", names.Select(column => Select(alias, column)));

    /// <summary>A date column as milliseconds since 1970, or NULL if it is unreadable.</summary>
    public SqlText Instant(string alias, string column) => dialect.Instant(this[alias, column], Find(column));
}
