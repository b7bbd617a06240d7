namespace PageLookup.Data.Changes;

/// <summary>
/// Remembers which pages have been drafted or deleted. An old copy of a response may stand in during an outage only
/// if it shows none of them.
/// </summary>
internal sealed class Withdrawals
{
    private const int MaxPages = 100_000;

    private readonly Lock reading = new();
    private readonly Dictionary<ShownPage, long> withdrawnAt = [];
    private long forgottenTo;

    /// <param name="pages">The pages that may no longer be live.</param>
    /// <param name="generation">The count of changes at which that was so.</param>
    public void Add(IEnumerable<ShownPage> pages, long generation)
    {
        lock (reading)
        {
            foreach (var page in pages)
            {
                withdrawnAt[page] = Math.Max(generation, withdrawnAt.GetValueOrDefault(page));
            }

            if (withdrawnAt.Count > MaxPages)
            {
                forgottenTo = withdrawnAt.Values.Max();
                withdrawnAt.Clear();
            }
        }
    }

    /// <summary>Whether something may show a page that has been withdrawn since it was read.</summary>
    public bool Affect(ReadSet reads, DateTimeOffset now)
    {
        bool IsLater(ShownPage page) => withdrawnAt.GetValueOrDefault(page) > reads.ReadAt;

        var sets = reads.WithParts();
        lock (reading)
        {
            if (reads.ReadAt < forgottenTo || sets.Any(set => set.ShownUntil <= now))
            {
                return true;
            }

            if (reads.Range is var (first, last))
            {
                return withdrawnAt.Keys.Any(page =>
                    first <= page.InternalId && page.InternalId <= last && IsLater(page)
                );
            }

            return sets.SelectMany(set => set.Shown).Any(page => IsLater(page) || IsLater(page with { Lang = "" }));
        }
    }
}
