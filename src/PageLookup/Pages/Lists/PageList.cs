using PageLookup.Data;

namespace PageLookup.Pages.Lists;

/// <summary>The pages of a section in an order. All requests share what it reads until the database changes.</summary>
internal sealed class PageList(Site site, Section section, ListOrder order)
{
    public const int MaxSorted = 200_000;
    public const int MaxEntries = 10_000;

    // A section with more pages than this gives its newest from an index, up to the same number of them.
    private const int SmallSection = 200;

    private readonly Snapshot snapshot = site.Snapshot;
    private readonly Language language = site.Languages[section.Lang];

    public Section Section => section;

    /// <summary>Up to a number of pages, from a position on.</summary>
    public async Task<List<PageKey>> KeysAsync(long offset, long count)
    {
        if (order.IsByDate && offset + count <= SmallSection && await IsLargeAsync())
        {
            return new Window(count, offset).Apply(await FirstByDateAsync(offset + count));
        }

        return new Window(count, offset).Apply((await SortedAsync()).Keys);
    }

    public Task<long> TotalAsync() =>
        snapshot.SharedAsync((section, nameof(TotalAsync)), async () =>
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

    private Task<bool> IsLargeAsync() =>
        snapshot.SharedAsync((section, nameof(IsLargeAsync)), async () =>
            (await snapshot.Lists.MayExceedAsync(section, SmallSection), 0)
        );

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
