namespace PageLookup.Data.Repositories;

/// <summary>
/// The site between two changes: its schema, the instant that decides what is published, and the rows that many pages
/// share. It is no transaction.
/// </summary>
internal sealed class Snapshot(SiteDatabase database, SiteSchema schema, DateTimeOffset now, DateTimeOffset validUntil)
{
    /// <summary>The count of changes from before it was read.</summary>
    public long Generation { get; init; }

    /// <summary>It is handed on to the next snapshot, unless anything may have changed.</summary>
    public required SharedData Shared { get; init; }

    public DateTimeOffset Now => now;

    public SiteDatabase Database => database;

    public SiteSchema Schema => schema;

    /// <summary>The version that <c>init</c> recorded, or 0 for a classic database.</summary>
    public long Format { get; init; }

    /// <summary>The next instant at which a page is published or withdrawn.</summary>
    public DateTimeOffset ValidUntil => validUntil;

    /// <summary>Holds for a live row of the pages table under the alias <c>p</c>.</summary>
    public SqlText IsLive { get; } = schema.IsLive("p", now);

    public PageRepository Pages => field ??= new(this);

    public MenuRepository Menus => field ??= new(this);

    public NamedMenuRepository NamedMenus => field ??= new(this);

    public FileRepository Files => field ??= new(this);

    public TreeSql Tree => field ??= new(this);

    public ListRepository Lists => field ??= new(this);

    public TagRepository Tags => field ??= new(this);

    public ContentRepository Content => field ??= new(this);

    public PageWalk Walk => field ??= new(this);

    public ValueTask<List<Row>> QueryAsync(SqlText sql, Reading<Row>? reads = null) => database.QueryAsync(sql, reads);

    public ValueTask<List<T>> QueryAsync<T>(SqlText sql, Reading<T>? reads = null) => database.QueryAsync(sql, reads);

    /// <summary>
    /// Loads once for all requests, until what it read has changed.
    /// </summary>
    /// <param name="key">A value with equality, such as a record or a tuple.</param>
    /// <param name="load">Gives the data and roughly its size in bytes.</param>
    public Task<T> SharedAsync<T>(object key, Func<Task<(T Data, long Weight)>> load) =>
        Shared.GetAsync(this, key, load);
}
