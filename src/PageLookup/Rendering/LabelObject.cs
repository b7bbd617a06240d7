using PageLookup.Objects;

namespace PageLookup.Rendering;

/// <summary>
/// <c>label.NAME</c>: for each language that the reader falls back to, the site's value and then the file's text.
/// </summary>
/// <param name="context">The render.</param>
/// <param name="hasPage">
/// Whether the page's own values count. Front matter has names such as <c>next</c> for other ends.
/// </param>
internal sealed class LabelObject(RenderContext context, bool hasPage = false) : TemplateObject
{
    private List<IReadOnlyDictionary<string, object?>>? layers;

    public override ValueTask<object?> GetAsync(Member member) =>
        layers is null ? LoadAndFindAsync(member) : new(ValueObject.Find(layers, member));

    private async ValueTask<object?> LoadAndFindAsync(Member member)
    {
        var scope = await context.ScopeAsync();
        var values = await LayeredRows.LoadAsync(
            scope,
            scope.Site.Snapshot.Schema.Values,
            ValueObject.ByParam,
            hasPage
        );
        var languages = scope.Language.Chain;
        List<IReadOnlyDictionary<string, object?>> all = [];
        foreach (var (lang, ofLanguage) in languages.Zip(values.Chunk(values.Count / languages.Count)))
        {
            all.AddRange(ofLanguage);
            all.Add(context.Renderer.Labels.Of(lang, context.Dependencies));
        }

        all.Add(context.Renderer.Labels.Of(LabelFiles.English, context.Dependencies));
        layers = all;
        return ValueObject.Find(layers, member);
    }
}
