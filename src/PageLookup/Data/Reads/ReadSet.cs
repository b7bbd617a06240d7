namespace PageLookup.Data.Reads;

/// <summary>
/// What something was made from in the database. The repositories add to the set that is being recorded, which follows
/// a render through every engine, object and await.
/// </summary>
internal sealed class ReadSet
{
    private static readonly AsyncLocal<ReadSet?> Recording = new();

    private readonly Lock adding = new();
    private HashSet<Topic>? openTopics;
    private HashSet<ReadSet>? openParts;
    private HashSet<ShownPage>? openShown;
    private volatile bool isClosed;
    private long currentAt;

    public Topic[] Topics { get; private set; } = [];

    /// <summary>The sets of the shared data that it used. Many pages refer to the one set of their menu.</summary>
    public ReadSet[] Parts { get; private set; } = [];

    /// <summary>The internalIds of which any edit counts, for what reads too many pages to name them.</summary>
    public (long First, long Last)? Range { get; private set; }

    /// <summary>The pages whose text it has, apart from those of its parts.</summary>
    public ShownPage[] Shown { get; private set; } = [];

    /// <summary>The first instant at which one of those is withdrawn.</summary>
    public DateTimeOffset ShownUntil { get; private set; } = DateTimeOffset.MaxValue;

    /// <summary>The count of changes from before it was read.</summary>
    public long ReadAt { get; private set; }

    /// <summary>The latest count of changes at which it is known to hold, or below zero once it does not.</summary>
    public long CurrentAt
    {
        get => Volatile.Read(ref currentAt);
        set => Volatile.Write(ref currentAt, value);
    }

    /// <summary>Roughly the bytes that it takes in memory.</summary>
    public long Weight => 200 + (8L * (Topics.Length + Parts.Length)) + (50L * Shown.Length);

    /// <summary>The set that is being recorded, or null if nobody wants to know.</summary>
    public static ReadSet? Current => Recording.Value is { isClosed: false } open ? open : null;

    /// <summary>A closed set of these topics.</summary>
    public static ReadSet Of(long generation, params IEnumerable<Topic> topics)
    {
        var reads = new ReadSet();
        reads.Add(topics);
        reads.Close(generation);
        return reads;
    }

    /// <summary>Makes it the current set until the asynchronous method that calls this returns.</summary>
    public void Record() => Recording.Value = this;

    public void Add(params IEnumerable<Topic> topics)
    {
        lock (adding)
        {
            (openTopics ??= []).UnionWith(topics);
        }
    }

    public void Add(ReadSet part)
    {
        lock (adding)
        {
            (openParts ??= []).Add(part);
        }
    }

    public void Show(ShownPage page, DateTimeOffset until)
    {
        lock (adding)
        {
            (openShown ??= []).Add(page);
            ShownUntil = until < ShownUntil ? until : ShownUntil;
        }
    }

    /// <summary>This set and its parts, at any depth.</summary>
    public HashSet<ReadSet> WithParts()
    {
        HashSet<ReadSet> all = [this];
        foreach (var part in Parts)
        {
            all.UnionWith(part.WithParts());
        }

        return all;
    }

    public void AddRange(long first, long last) =>
        Range = (Math.Min(first, Range?.First ?? first), Math.Max(last, Range?.Last ?? last));

    /// <param name="generation">The count of changes from before anything was read.</param>
    public void Close(long generation)
    {
        lock (adding)
        {
            Topics = [.. openTopics ?? []];
            Parts = [.. openParts ?? []];
            openTopics = null;
            Shown = [.. openShown ?? []];
            openParts = null;
            openShown = null;
            ReadAt = generation;
            CurrentAt = generation;
            isClosed = true;
        }
    }
}
