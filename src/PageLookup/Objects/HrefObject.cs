namespace PageLookup.Objects;

/// <summary><c>href.translate LANG</c> and <c>href.refer ID</c>: a pageId, or empty text if there is none.</summary>
internal sealed class HrefObject(ObjectScope scope) : TemplateObject
{
    public override bool IsMethod(string name) => name is "translate" or "refer";

    public override async ValueTask<object?> GetAsync(Member member)
    {
        var site = scope.Site;
        if (member.Is("translate"))
        {
            return await site.LinkAsync(
                await scope.TranslationsAsync(),
                site.Languages[Cell.Text(member.Argument(0)).Trim()]
            ) ?? "";
        }

        if (member.Is("refer"))
        {
            return Cell.Integer(member.Argument(0)) is { } internalId
                ? await site.LinkAsync(await site.TranslationsAsync(internalId), scope.Language) ?? ""
                : "";
        }

        return null;
    }
}
