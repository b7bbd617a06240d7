using PageLookup.Pages.Lists;

namespace PageLookup.Objects;

/// <summary>A page as lists give it: any column, its URL, tags and date, and its neighbours in the tree.</summary>
internal sealed class EntryObject(ObjectScope scope, PageSet set, Page page) : TemplateObject
{
    // A longer cell is taken for a text that a filter may be about to render.
    private const int MaxLabelLength = 100;

    public static async Task<List<object?>> ListAsync(ObjectScope scope, List<PageKey> keys)
    {
        var set = await PageSet.LoadAsync(scope.Site, scope.Language, keys);
        return set.Pages.ConvertAll(object? (page) => new EntryObject(scope, set, page));
    }

    public static async Task<EntryObject?> OneAsync(ObjectScope scope, PageKey? key) =>
        key is null ? null : (await ListAsync(scope, [key])).FirstOrDefault() as EntryObject;

    // A site's own column keeps its name.
    public override ValueTask<object?> GetAsync(Member member) =>
        member switch
        {
            _ when page.HasColumn(member.Name) => new(Noted(member, page.Column(member.Name))),
            _ when member.Is("url") => new(scope.Urls.Path(page.PageId, page.Lang)),
            _ when member.Is("markdownUrl") => new(scope.MarkdownUrlOf(page)),
            _ when member.Is("current") => new(page.InternalId == scope.Page?.InternalId),
            _ when member.Is("isFallback") => new(page.IsFallback),
            _ when member.Is("contentLang") => new(page.ContentLang),
            _ when member.Is("contentDir") => new(scope.Site.Languages[page.ContentLang].Direction),
            _ => LoadAsync(member),
        };

    private object? Noted(Member member, object? value)
    {
        if (page != scope.Page && (member.Is("body") || value is string { Length: > MaxLabelLength }))
        {
            scope.LastEntry = page;
        }

        return value;
    }

    private async ValueTask<object?> LoadAsync(Member member) =>
        member switch
        {
            _ when member.Is("body") => Noted(member, await set.BodyAsync(page)),
            _ when member.Is("tags") => await TagsAsync(),
            _ when member.Is("values") => ValueObject.ByParam(await set.ValuesAsync(page)),
            _ when member.Is("modified") => await set.ModifiedAsync(page),
            _ when member.Is("parent") => await OneAsync(scope, await ParentAsync()),
            _ when member.Is("children") => await ListAsync(scope, await ChildrenAsync()),
            _ when member.Is("previous") => await NeighbourAsync(-1),
            _ when member.Is("next") => await NeighbourAsync(1),
            _ => Noted(member, page.Column(member.Name)),
        };

    private async Task<EntryObject?> NeighbourAsync(int steps) =>
        await OneAsync(scope, await Level(page.Row.Lineage).BesideAsync(page.InternalId, steps));

    private Task<PageKey?> ParentAsync() => scope.References.ParentAsync(page.Row.Lineage, scope.Language);

    private Task<List<PageKey>> ChildrenAsync() =>
        Level(Lineage.Below(page.Row.Lineage, page.Row.Rank)).KeysAsync(0, PageList.MaxEntries + 1);

    private PageList Level(string lineage) => new(scope.Site, scope.SectionAt(lineage), new ListOrder(""));

    private async Task<List<object?>> TagsAsync()
    {
        var names = (await set.TagsAsync(page)).ToList();
        var owner = names.Count == 0 ? null : await scope.OwnerOfTagsAsync(await ParentAsync());
        return names.ConvertAll(object? (name) => new TagObject(scope, owner ?? "", name));
    }
}
