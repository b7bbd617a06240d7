using PageLookup.Pages.Lists;

namespace PageLookup.Objects;

/// <summary>What <c>pages.list</c> gives. Each member reads only as much as it needs.</summary>
/// <param name="scope">The page, and the listing that was asked for.</param>
/// <param name="pages">The whole list.</param>
/// <param name="perPage">How many entries each of its pages has, if it has pages.</param>
/// <param name="limit">How many entries it shows otherwise.</param>
internal sealed class ListObject(ObjectScope scope, PageList pages, long? perPage, long? limit) : TemplateObject
{
    private List<PageKey>? window;
    private List<object?>? items;

    public PageList Pages => pages;

    public long? PerPage => perPage;

    private long Number => perPage is null ? 1 : scope.Paging.Listing.Number;

    private long Size => Math.Min(perPage ?? limit ?? long.MaxValue, PageList.MaxEntries + 1);

    public override async ValueTask<object?> GetAsync(Member member) =>
        member switch
        {
            _ when member.Is("items") => items ??= await EntryObject.ListAsync(
                scope,
                new Window(Size).Apply(await WindowAsync())
            ),
            _ when member.Is("total") => await pages.TotalAsync(),
            _ when member.Is("number") => Number,
            _ when member.Is("count") => perPage is null
                ? 1L
                : Math.Max(1, (await pages.TotalAsync() + Size - 1) / Size),
            _ when member.Is("previous") => Number > 1 ? UrlOf(Number - 1) : "",
            _ when member.Is("next") => perPage is not null && (await WindowAsync()).Count > Size
                ? UrlOf(Number + 1)
                : "",
            _ => null,
        };

    // One more than is shown tells whether there is a next page, without counting them all.
    private async Task<List<PageKey>> WindowAsync() => window ??= await pages.KeysAsync((Number - 1) * Size, Size + 1);

    private string UrlOf(long number) =>
        scope.Page is { } page
            ? scope.PathOf((scope.Paging.Listing with { Number = number }).PathUnder(page.PageId))
            : "";
}
