using PageLookup.Pages.Lists;

namespace PageLookup.Objects;

/// <summary>
/// The listing that a request asks for, and the lists that its template made, which say whether it exists.
/// </summary>
internal sealed class Paging
{
    public Listing Listing { get; set; } = Listing.First;

    public bool WasTagRead { get; set; }

    public List<ListObject> Lists { get; } = [];

    /// <summary>The lists that the listing's tag narrows.</summary>
    public IEnumerable<ListObject> Tagged => Lists.Where(list => WasTagRead && list.Pages.Section.Tag == Listing.Tag);

    public async Task<bool> ExistsAsync()
    {
        var hasTag = Listing.Tag is null || await AnyAsync(Tagged, 0);

        // A path that is only another spelling of the first page needs a list with pages, even an empty one.
        if (Listing.Number == 1)
        {
            return Listing.Tag is null ? Lists.Exists(list => list.PerPage is not null) : hasTag;
        }

        return hasTag && await HasPageAsync(Listing.Number);
    }

    /// <summary>Whether this is a later page of a whole list, which another language has too.</summary>
    public async ValueTask<bool> ExistsInAsync(Language language)
    {
        if (Listing is not { Tag: null, Number: > 1 })
        {
            return false;
        }

        foreach (var list in Lists)
        {
            if (
                list.PerPage is { } size
                && await list.Pages.In(language).KeysAsync((Listing.Number - 1) * size, 1) is [_]
            )
            {
                return true;
            }
        }

        return false;
    }

    public Task<bool> HasPageAsync(long number) => AnyAsync(Lists.Where(list => list.PerPage is not null), number - 1);

    private static async Task<bool> AnyAsync(IEnumerable<ListObject> lists, long pagesBefore)
    {
        foreach (var list in lists)
        {
            if (await list.Pages.KeysAsync(pagesBefore * (list.PerPage ?? 0), 1) is [_])
            {
                return true;
            }
        }

        return false;
    }
}
