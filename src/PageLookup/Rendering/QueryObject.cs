using System.Text.Json;
using PageLookup.Objects;

namespace PageLookup.Rendering;

/// <summary><c>query.NAME</c>: the rows of <c>queries/NAME.sql</c> in a template folder.</summary>
internal sealed class QueryObject(RenderContext context) : TemplateObject
{
    // Nothing watches a site's own tables, so a page that reads them is rendered again this often.
    private static readonly TimeSpan Lifetime = TimeSpan.FromSeconds(1);

    private readonly Dictionary<string, List<object?>> results = [];

    public override bool IsMethod(string name) => true;

    public override async ValueTask<object?> GetAsync(Member member)
    {
        var options = member.WithPairsAsOptions().NamedArguments ?? new Dictionary<string, object?>();
        var given = options.ToDictionary(option => option.Key, option => Bindable(option.Value));
        var call = member.Name + JsonSerializer.Serialize(given);
        if (!results.TryGetValue(call, out var rows))
        {
            rows = (await RunAsync(member.Name, given)).ConvertAll(object? (row) => Cells(row));
            results[call] = rows;
        }

        return rows;
    }

    // A time with no kind is compared as it is by every database.
    private static object? Bindable(object? value) =>
        value switch
        {
            null or string or long or double or decimal or bool => value,
            int number => (long)number,
            DateTime or StoredDate => DateTime.SpecifyKind(Cell.Date(value)!.Value, DateTimeKind.Unspecified),
            _ => Cell.Text(value),
        };

    // PostgreSQL folds names to lower case, and the template should not have to know.
    private static Dictionary<string, object?> Cells(Row row) =>
        row
            .Names.Distinct(StringComparer.OrdinalIgnoreCase)
            .ToDictionary(name => name, name => row[name], StringComparer.OrdinalIgnoreCase);

    private async Task<List<Row>> RunAsync(string name, Dictionary<string, object?> given)
    {
        ReadSet.Current?.Add(Topic.Anything);
        var queries = context.Renderer.Queries;
        var values = queries.ValuesFor(context.Lang, context.Page);
        foreach (var (option, value) in given)
        {
            values[option] = value;
        }

        try
        {
            var rows = await queries.RunAsync(name, values, context.Dependencies);
            context.Dependencies.KeepOnServerFor(Lifetime);
            return rows;
        }
        catch (TemplateException error) when (error.InnerException is null)
        {
            // A table that is missing may be there in a moment. A query that is too slow will not be.
            context.Dependencies.KeepOnServerFor(Lifetime);
            throw;
        }
    }
}
