using PageLookup.Objects;

namespace PageLookup.Visitors.Links;

/// <summary><c>signed.link URL SECONDS NAME VALUE ...</c></summary>
internal sealed class SignedObject(SignedLinks links) : TemplateObject
{
    public override bool IsMethod(string name) => name == "link";

    public override ValueTask<object?> GetAsync(Member member) =>
        new(member.Is("link") ? links.Sign(member.Arguments ?? []) : null);
}
