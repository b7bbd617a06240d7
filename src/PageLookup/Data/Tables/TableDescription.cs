namespace PageLookup.Data.Tables;

internal enum TableKind
{
    /// <summary>Editors write to it, and the classic schema has it.</summary>
    Classic,

    /// <summary>Editors write to it, and <c>init</c> adds it.</summary>
    Added,

    /// <summary>PageLookup writes to it. It is neither recorded nor copied.</summary>
    Internal,
}

/// <summary>
/// All that is particular to one table. <c>init</c>, the history, <c>copy</c> and the cache work from this.
/// </summary>
/// <param name="Position">Its place among the tables, which is part of the stored format.</param>
/// <param name="Role">Its name without the prefix.</param>
/// <param name="Kind">Who writes to it.</param>
internal sealed record TableDescription(int Position, string Role, TableKind Kind)
{
    public required ColumnDefinition[] Columns { get; init; }

    /// <summary>The columns that an older table lacks.</summary>
    public ColumnDefinition[] LaterColumns { get; init; } = [];

    /// <summary>The columns of a key of several.</summary>
    public string[] Key { get; init; } = [];

    /// <summary>Whether a column of that key may be NULL, so that it cannot be the primary key.</summary>
    public bool HasNullInKey { get; init; }

    /// <summary>The indexes beside the keys. The table's name starts each one's.</summary>
    public (string Name, string[] Columns)[] Indexes { get; init; } = [];

    /// <summary>The columns by which serving finds rows. An old table gets an index for each, if it has none.</summary>
    public string[][] Lookups { get; init; } = [];

    /// <summary>The columns that make the history's <c>item</c> when they are joined by slashes.</summary>
    public string[] Item { get; init; } = ["pageId"];

    /// <summary>The columns that templates see in this spelling, and that are never a site's own text.</summary>
    public string[] ReservedNames { get; init; } = [];

    /// <summary>Whether a site may have had a table of this name for a purpose of its own.</summary>
    public bool MayBeSitesOwn { get; init; }

    /// <summary>What an edit makes stale, or null if that may be anything.</summary>
    public Func<TableEdit, IEnumerable<Topic>?> Stales { get; init; } = edit => [Topic.Table(edit.Role)];

    /// <summary>The columns that tell a row from the others.</summary>
    public string[] Identity => Key.Length > 0 ? Key : [Columns.First(column => column.IsKey).Name];

    /// <summary>A classic table is created as it always was, and then altered like any other.</summary>
    public IEnumerable<ColumnDefinition> CreatedColumns =>
        Kind == TableKind.Classic ? Columns : Columns.Concat(LaterColumns);

    public ColumnDefinition? Find(string name) =>
        Columns.Concat(LaterColumns).FirstOrDefault(column => column.Name == name);
}
