using PageLookup.Objects;
using PageLookup.Pages.Lists;

namespace PageLookup.Editing.Offline;

/// <summary>Finds the later pages and the tags of a page's lists, which only its template knows of.</summary>
internal sealed class Listings(OfflineSite site)
{
    // No page has this tag. The lists that are narrowed by it are those that a real tag would narrow.
    private static readonly Listing Trial = new(Guid.NewGuid().ToString("N"));

    /// <summary>Renders each listing of a page, which has been rendered itself.</summary>
    public async IAsyncEnumerable<Rendered> OfAsync(Page page, Paging paging)
    {
        await foreach (var later in LaterPagesAsync(page, Listing.First, paging))
        {
            yield return later;
        }

        if (
            !paging.WasTagRead
            || (await IsPlainLeafAsync(page, paging) && site.ListsOnlyOwnPages.GetValueOrDefault(page.Row.Template))
        )
        {
            yield break;
        }

        foreach (var listing in await TagsAsync(page, paging))
        {
            var first = await RenderAsync(page, listing);
            yield return first;
            await foreach (var later in LaterPagesAsync(page, listing, first.Paging))
            {
                yield return later;
            }
        }
    }

    private async IAsyncEnumerable<Rendered> LaterPagesAsync(Page page, Listing first, Paging paging)
    {
        for (var number = 2; await paging.HasPageAsync(number); number++)
        {
            yield return await RenderAsync(page, first with { Number = number });
        }
    }

    private Task<Rendered> RenderAsync(Page page, Listing listing) =>
        site.AnswerAsync(listing.PathUnder(page.PageId), page, listing: listing);

    // A home may stand for the whole site, whatever is below it.
    private async Task<bool> IsPlainLeafAsync(Page page, Paging paging) =>
        paging.Lists is [_, ..]
        && paging.Lists.TrueForAll(list => list.Pages.IsBelowLeaf)
        && page.PageId != await site.Site.Menus.HomeAsync(site.Site.Languages[page.Lang]);

    private async Task<IEnumerable<Listing>> TagsAsync(Page page, Paging paging)
    {
        var trial = await site.AnswerAsync(page.PageId, page, listing: Trial);
        if (await IsPlainLeafAsync(page, paging))
        {
            // One page with no children shows whether the others of its template can have a tag's list.
            var below = Lineage.Below(page.Row.Lineage, page.Row.Rank);
            var isOwn = trial.Paging.Lists.TrueForAll(list => list.Pages.Section.Lineage == below);
            site.ListsOnlyOwnPages.TryAdd(page.Row.Template, isOwn);
        }

        List<TagCount> tags = [];
        foreach (var list in trial.Paging.Tagged)
        {
            tags.AddRange(
                await new PageList(site.Site, list.Pages.Section with { Tag = null }, new ListOrder("")).TagsAsync()
            );
        }

        return tags.Select(tag => new Listing(tag.Tag)).Distinct();
    }
}
