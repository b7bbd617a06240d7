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

        if (!paging.WasTagRead)
        {
            yield break;
        }

        foreach (var listing in await TagsAsync(page))
        {
            var first = await site.AnswerAsync(listing.PathUnder(page.PageId));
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
            yield return await site.AnswerAsync((first with { Number = number }).PathUnder(page.PageId));
        }
    }

    private async Task<IEnumerable<Listing>> TagsAsync(Page page)
    {
        var trial = await site.AnswerAsync(page.PageId, page, listing: Trial);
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
