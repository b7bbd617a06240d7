namespace PageLookup.Pages.Lists;

/// <summary>The pages of a section in an order. All requests share what it reads until the database changes.</summary>
internal sealed class PageList(Site site, Section section, ListOrder order)
{
    public const int MaxSorted = 200_000;
    public const int MaxEntries = 10_000;

    // A section with more pages than this gives its newest from an index, up to the same number of them.
    private const int SmallSection = 200;

    // Up to this size, a section is read once for the lists of all its tags.
    private const int SectionInMemory = 2000;

    private readonly Snapshot snapshot = site.Snapshot;
    private readonly Language language = site.Languages[section.Lang];

    public Section Section => section;

    /// <summary>Whether it is known to be empty, since the page that it is under has no children.</summary>
    public bool IsBelowLeaf { get; init; }

    /// <summary>The same list for the readers of another language.</summary>
    public PageList In(Language other) => new(site, section with { Lang = other.Tag }, order);

    /// <summary>Up to a number of pages, from a position on.</summary>
    public async Task<List<PageKey>> KeysAsync(long offset, long count)
    {
        if (IsBelowLeaf)
        {
            return [];
        }

        if (await TaggedInMemoryAsync() is { } tagged)
        {
            return new Window(count, offset).Apply(tagged);
        }

        if (order.IsByDate && offset + count <= SmallSection && await MayExceedAsync(SmallSection))
        {
            return new Window(count, offset).Apply(await FirstByDateAsync(offset + count));
        }

        return new Window(count, offset).Apply((await SortedAsync()).Keys);
    }

    public async Task<long> TotalAsync() =>
        (await TaggedInMemoryAsync())?.Count
        ?? await snapshot.SharedAsync((section, nameof(TotalAsync)), async () =>
            (await snapshot.Lists.CountAsync(section, language.Chain), 0)
        );

    /// <summary>The page that is some steps after another, or null if either is not in the list.</summary>
    public async Task<PageKey?> BesideAsync(long internalId, int steps)
    {
        var sorted = await SortedAsync();
        return sorted.Positions.TryGetValue(internalId, out var position)
            ? sorted.Keys.ElementAtOrDefault(position + steps)
            : null;
    }

    /// <summary>The section's tags, in the order of the reader's alphabet.</summary>
    public Task<List<TagCount>> TagsAsync() => snapshot.SharedAsync((section, nameof(TagsAsync)), async () =>
        {
            var tags = await snapshot.Lists.TagsAsync(section, language.Chain);
            return (tags.OrderBy(tag => tag.Tag, language.Alphabet).ToList(), 100L * tags.Count);
        });

    private Task<bool> MayExceedAsync(int count) =>
        snapshot.SharedAsync((section, nameof(MayExceedAsync), count), async () =>
            (await snapshot.Lists.MayExceedAsync(section, count), 0)
        );

    private async Task<List<PageKey>?> TaggedInMemoryAsync()
    {
        var whole = new PageList(site, section with { Tag = null }, order);
        if (section.Tag is null || await whole.MayExceedAsync(SectionInMemory))
        {
            return null;
        }

        var tagged = await snapshot.SharedAsync((whole.Section, nameof(TaggedInMemoryAsync)), async () =>
        {
            var rows = await snapshot.Lists.PageTagsAsync(whole.Section, language.Chain);
            return (rows.ToLookup(row => row.Tag, row => row.InternalId), 50L * rows.Count);
        });
        var ids = tagged[section.Tag].ToHashSet();
        return ids.Count == 0 ? [] : (await whole.SortedAsync()).Keys.FindAll(key => ids.Contains(key.InternalId));
    }

    private Task<List<PageKey>> FirstByDateAsync(long count) =>
        snapshot.SharedAsync((section, order.Text, count), async () =>
        {
            var rows = await snapshot.Lists.FirstByDateAsync(section, language.Chain, order.IsDescending, count);
            return (order.Sort(rows, language.Culture), 150L * rows.Count);
        });

    private Task<Sorted> SortedAsync() => snapshot.SharedAsync((section, order.Text), async () =>
        {
            var rows = await snapshot.Lists.AllAsync(section, language.Chain, order.Columns, MaxSorted + 1);
            if (rows.Count > MaxSorted)
            {
                throw new LimitException($"A list has more than {MaxSorted} pages to sort.");
            }

            return (
                new Sorted([.. order.Sort(rows, language.Culture).DistinctBy(key => key.InternalId)]),
                120L * rows.Count
            );
        });

    private sealed record Sorted(List<PageKey> Keys)
    {
        public Dictionary<long, int> Positions =>
            field ??= Keys.Index().ToDictionary(one => one.Item.InternalId, one => one.Index);
    }
}
