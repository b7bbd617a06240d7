using PageLookup.Pages.Lists;

namespace PageLookup.Objects;

/// <summary><c>pages.list</c>, <c>pages.find</c> and <c>pages.tags</c>.</summary>
internal sealed class PagesObject(ObjectScope scope) : TemplateObject
{
    // No row has this lineage, so the list under a page that does not exist is empty.
    private const string Nowhere = "none";

    public override bool IsMethod(string name) => name is "list" or "find" or "tags";

    public override async ValueTask<object?> GetAsync(Member member) =>
        member switch
        {
            _ when member.Is("list") => await ListAsync(member.WithPairsAsOptions()),
            _ when member.Is("tags") => await TagsAsync(member.WithPairsAsOptions()),
            _ when member.Is("find") => await FindAsync(member),
            _ => null,
        };

    private async Task<EntryObject?> FindAsync(Member call)
    {
        var key =
            call.Argument(0) is null && call.Option("template") is string template
                ? await scope.References.WithTemplateAsync(template, scope.Language)
                : await scope.References.KeyAsync(await scope.InternalIdAsync(call.Argument(0)), scope.Language);
        return await EntryObject.OneAsync(scope, key);
    }

    private async Task<ListObject> ListAsync(Member call)
    {
        call.AllowOptions("A list", "under", "deep", "tag", "order", "per_page", "limit", "lang");
        if (call.Option("lang") is string lang && scope.Site.Languages[lang].Tag != scope.Language.Tag)
        {
            return await new PagesObject(scope.In(scope.Site.Languages[lang])).ListAsync(call);
        }
        var perPage = call.Count("per_page");
        var limit = call.Count("limit");
        if (perPage is 0 or > PageList.MaxEntries || (perPage is not null && limit is not null))
        {
            throw new ArgumentException($"A list takes either limit:, or per_page: from 1 to {PageList.MaxEntries}.");
        }

        var order = new ListOrder(Cell.Text(call.Option("order")));
        foreach (var column in order.Columns)
        {
            scope.Site.Snapshot.Tree.OwnerOf(column, "A list's order");
        }

        var tag = Cell.Text(call.Option("tag"));
        var (section, _) = await SectionAsync(call);
        var pages = new PageList(scope.Site, section with { Tag = tag.Length == 0 ? null : tag }, order)
        {
            IsBelowLeaf = await IsBelowLeafAsync(section),
        };
        var list = new ListObject(scope, pages, perPage, limit);
        scope.Paging.Lists.Add(list);
        return list;
    }

    private async Task<List<object?>> TagsAsync(Member call)
    {
        call.AllowOptions("pages.tags", "under", "deep");
        var (section, owner) = await SectionAsync(call);
        var tags = await new PageList(scope.Site, section, new ListOrder("")).TagsAsync();
        var pageId =
            owner == scope.Page?.InternalId
                ? scope.Page?.PageId
                : await scope.OwnerOfTagsAsync(await scope.References.KeyAsync(owner, scope.Language));
        return tags.ConvertAll(object? (tag) => new TagObject(scope, pageId ?? "", tag.Tag, tag.Pages));
    }

    private async ValueTask<bool> IsBelowLeafAsync(Section section) =>
        scope.Page is { Row: var row }
        && !section.IsDeep
        && section.Lineage == Lineage.Below(row.Lineage, row.Rank)
        && !await scope.Facts.MayHaveChildrenAsync(row);

    /// <returns>The section, and the internalId of the page that it is under.</returns>
    private async Task<(Section Section, long? Owner)> SectionAsync(Member call)
    {
        var (lineage, owner) = await UnderAsync(call.Option("under"));
        return (scope.SectionAt(lineage) with { IsDeep = call.Flag("deep") }, owner);
    }

    private async Task<(string Lineage, long? Owner)> UnderAsync(object? under)
    {
        if (
            scope.Page is { } page
            && (
                under is null
                || (under.Equals(page.InternalId) && scope.Site.Snapshot.Database.Settings.PageQuery is null)
            )
        )
        {
            return (Lineage.Below(page.Row.Lineage, page.Row.Rank), page.InternalId);
        }

        if (under is null or "/")
        {
            return ("", null);
        }

        var id = await scope.InternalIdAsync(under);
        var place = id is null ? null : await scope.Site.Snapshot.Lists.PlaceAsync(id.Value);
        return (place?.Below ?? Nowhere, id);
    }
}
