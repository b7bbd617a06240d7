using PageLookup.Pages.Lists;

namespace PageLookup.Objects;

/// <summary>A tag, with its URL under the page that lists it. It prints as its name.</summary>
internal sealed class TagObject(ObjectScope scope, string pageId, string name, long? count = null) : TemplateObject
{
    public override ValueTask<object?> GetAsync(Member member) =>
        new(
            member switch
            {
                _ when member.Is("name") => name,
                _ when member.Is("count") => count,
                _ when member.Is("url") => scope.PathOf(new Listing(name).PathUnder(pageId)),
                _ => null,
            }
        );

    public override string ToString() => name;
}
