using PageLookup.Data;

namespace PageLookup.Objects;

/// <summary><c>value.NAME</c>: this page's value, else the site-wide one.</summary>
internal sealed class ValueObject(ObjectScope scope) : TemplateObject
{
    private List<Dictionary<string, object?>>? layers;

    public override async ValueTask<object?> GetAsync(Member member)
    {
        foreach (var layer in layers ??= await LayeredRows.LoadAsync(scope, scope.Site.Snapshot.Schema.Values, ByParam))
        {
            if (member.TryFind(layer, out var value) && value is not null)
            {
                return value;
            }
        }

        return null;
    }

    public static Dictionary<string, object?> ByParam(IEnumerable<Row> rows)
    {
        var values = new Dictionary<string, object?>(StringComparer.Ordinal);
        foreach (var row in rows)
        {
            values.TryAdd(Cell.Text(row[1]).Trim(), row[2]);
        }

        return values;
    }
}
