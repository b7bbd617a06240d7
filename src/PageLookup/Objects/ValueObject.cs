namespace PageLookup.Objects;

/// <summary><c>value.NAME</c>: this page's value, else the site-wide one.</summary>
internal sealed class ValueObject(ObjectScope scope) : TemplateObject
{
    private List<Dictionary<string, object?>>? layers;

    public override ValueTask<object?> GetAsync(Member member) =>
        layers is null ? LoadAndFindAsync(member) : new(Find(layers, member));

    public static object? Find(IEnumerable<IReadOnlyDictionary<string, object?>> layers, Member member)
    {
        foreach (var layer in layers)
        {
            if (member.TryFind(layer, out var value) && value is not null)
            {
                return value;
            }
        }

        return null;
    }

    private async ValueTask<object?> LoadAndFindAsync(Member member)
    {
        layers = await LayeredRows.LoadAsync(scope, scope.Site.Snapshot.Schema.Values, ByParam);
        return Find(layers, member);
    }

    public static Dictionary<string, object?> ByParam(IEnumerable<ContentRow> rows)
    {
        var values = new Dictionary<string, object?>(StringComparer.Ordinal);
        foreach (var row in rows)
        {
            values.TryAdd(row.Param.Trim(), row.Value);
        }

        return values;
    }
}
