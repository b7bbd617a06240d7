namespace PageLookup.Pages;

/// <summary>Who may be given a copy of a response.</summary>
internal enum Audience
{
    Everyone,

    /// <summary>It is the same for all whom the host lets in, so a browser may keep it but a proxy may not.</summary>
    Admitted,

    /// <summary>It depends on who asked, so nothing may keep it.</summary>
    OneVisitor,
}

/// <summary>
/// What a response depends on. Whatever helps to make the response adds to it. The HTTP headers, the page cache, a CDN
/// and <c>export</c> read it, and nothing else decides what they do.
/// </summary>
internal sealed class Dependencies
{
    /// <summary>The header by which a page is chosen as HTML or as Markdown.</summary>
    public const string Accept = "Accept";

    private readonly List<WatchedFiles> files = [];
    private Func<bool>? condition;

    /// <summary>What it read in the database. That is recorded only if the response may be cached.</summary>
    public ReadSet Rows
    {
        get => field ??= new();
        private set;
    }

    /// <summary>
    /// The same for each answer that it is made of, such as a miss and the not-found page. With none, it is not known
    /// which edits change the response.
    /// </summary>
    public IReadOnlyList<ReadSet> Recorded { get; private set; } = [];

    public IReadOnlyList<WatchedFiles> Files => files;

    public Audience Audience { get; private set; }

    public bool IsPrivate => Audience == Audience.OneVisitor;

    /// <summary>Whether it shows a visitor's search, which search engines should not index.</summary>
    public bool IsSearch { get; private set; }

    /// <summary>Whether it shows a form, whose posts only a server can take.</summary>
    public bool HasForm { get; set; }

    /// <summary>The request headers that chose the response.</summary>
    public IReadOnlyList<string> Vary { get; private set; } = [];

    /// <summary>Whether <see cref="Accept"/> chose another type than browsers get.</summary>
    public bool IsVariant { get; set; }

    /// <summary>The next instant at which any page is published or withdrawn. No copy is fresh after it.</summary>
    public DateTimeOffset ExpiresAt { get; private set; } = DateTimeOffset.MaxValue;

    /// <summary>How long a browser may use its copy without asking. With null, it asks every time.</summary>
    public TimeSpan? BrowserLifetime { get; private set; }

    /// <summary>
    /// How long the server may use its copy, if the response can change while its rows and files do not.
    /// </summary>
    public TimeSpan? ServerLifetime { get; private set; }

    /// <summary>Whether its URL changes with its content, so that a browser need never ask again.</summary>
    public bool IsImmutable { get; private set; }

    public bool AreFilesUnchanged => files.TrueForAll(watched => watched.IsUnchanged) && condition?.Invoke() != false;

    /// <summary>Takes a closed set as all that the answer read in the database.</summary>
    public void Complete(ReadSet reads)
    {
        Rows = reads;
        Recorded = [reads];
    }

    /// <summary>Adds a test of files that cannot be named beforehand.</summary>
    public void HoldWhile(Func<bool> test) => condition = condition is { } other ? () => other() && test() : test;

    /// <summary>The same for an answer that a page was rendered for, but that is not that page.</summary>
    public Dependencies WithoutPage()
    {
        var copy = new Dependencies { condition = condition };
        copy.Include(this);
        copy.BrowserLifetime = null;
        return copy;
    }

    public void RestrictTo(Audience audience) => Audience = audience > Audience ? audience : Audience;

    public void MakePrivate() => RestrictTo(Audience.OneVisitor);

    public void ShowSearch()
    {
        IsSearch = true;
        MakePrivate();
    }

    public void VaryBy(string header) => Vary = [.. Vary.Union([header], StringComparer.OrdinalIgnoreCase)];

    public void ExpireAt(DateTimeOffset instant) => ExpiresAt = instant < ExpiresAt ? instant : ExpiresAt;

    public void KeepInBrowsersFor(TimeSpan? lifetime) => BrowserLifetime = Shorter(BrowserLifetime, lifetime);

    public void KeepForEver() => IsImmutable = true;

    public void KeepOnServerFor(TimeSpan? lifetime) => ServerLifetime = Shorter(ServerLifetime, lifetime);

    public void Read(WatchedFiles watched)
    {
        if (!files.Contains(watched))
        {
            files.Add(watched);
        }
    }

    /// <summary>Adds what another record says, apart from its <see cref="Rows"/>.</summary>
    public void Include(Dependencies other)
    {
        RestrictTo(other.Audience);
        Recorded = Recorded.Count == 0 ? other.Recorded : [.. Recorded, .. other.Recorded];
        IsSearch |= other.IsSearch;
        IsVariant |= other.IsVariant;
        IsImmutable |= other.IsImmutable;
        ExpireAt(other.ExpiresAt);
        KeepInBrowsersFor(other.BrowserLifetime);
        KeepOnServerFor(other.ServerLifetime);
        other.files.ForEach(Read);
        foreach (var header in other.Vary)
        {
            VaryBy(header);
        }
    }

    private static TimeSpan? Shorter(TimeSpan? one, TimeSpan? other) => one is null || other < one ? other : one;
}
