namespace PageLookup.Editing.Content;

/// <summary>
/// Finds a target's internalId for each page of a source. Both may have given one id to different new pages.
/// </summary>
/// <param name="target">The target, or its outline.</param>
/// <param name="retired">Gives the ids that no page has, and that no new one may get.</param>
/// <param name="notFoundId">The id that is only for the not-found page.</param>
internal sealed class PageMatcher(SiteContent target, Func<IEnumerable<long>> retired, long notFoundId)
{
    private readonly HashSet<long> claimed = [];
    private HashSet<long>? taken;
    private long last;

    /// <summary>The target's id for each of the source's.</summary>
    public Dictionary<long, long> Ids { get; } = [];

    private ILookup<string, SiteRow> ByPageId =>
        field ??= target.Of(Roles.Pages).ToLookup(row => PageIds.Clean(row["pageId"] ?? ""));

    /// <summary>Says that two pages are one, unless either has a match already.</summary>
    public void Pair(long own, long other)
    {
        if (!Ids.ContainsKey(own) && claimed.Add(other))
        {
            Ids[own] = other;
        }
    }

    /// <summary>Pairs the pages that both sides have at one URL, as after a run that was cut short.</summary>
    public void PairByUrl(IEnumerable<SiteRow> pages)
    {
        foreach (var page in pages.Where(page => !Ids.ContainsKey(page.Page!.Value)))
        {
            if (
                ByPageId[PageIds.Clean(page["pageId"] ?? "")].FirstOrDefault(other => other.Lang == page.Lang) is
                { Page: { } id }
            )
            {
                Pair(page.Page!.Value, id);
            }
        }
    }

    /// <summary>Gives the other pages ids. Each keeps its own if that is free.</summary>
    public void AddNew(IEnumerable<long> pages)
    {
        var unmatched = pages.Distinct().Where(id => !Ids.ContainsKey(id)).ToList();
        if (unmatched.Count == 0)
        {
            return;
        }

        taken ??= [.. retired().Where(id => id != notFoundId), .. target.Rows.Select(row => row.Page).OfType<long>()];
        foreach (var id in unmatched.Where(id => id >= 0 && !taken.Contains(id)))
        {
            Pair(id, id);
        }

        last = Math.Max(last, taken.Concat(claimed).DefaultIfEmpty().Max());
        foreach (var id in unmatched.Where(id => !Ids.ContainsKey(id)))
        {
            last += last + 1 == notFoundId ? 2 : 1;
            Pair(id, last);
        }
    }
}
