using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Unicode;
using Scriban.Runtime;

namespace PageLookup.Rendering.Scriban;

/// <summary>The <c>json</c> filter. It escapes angle brackets too, so no text can end a script element.</summary>
internal static class JsonText
{
    private const int MaxDepth = 32;
    private const int MaxValues = 200_000;

    private static readonly JsonSerializerOptions Options = new()
    {
        Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
    };

    /// <summary>A template's value as JSON. An object's members that are unset or empty are left out.</summary>
    public static string Of(SafeContext context, object? value)
    {
        var count = 0;
        JsonNode? NodeOf(object? one, int depth) =>
            one switch
            {
                _ when depth > MaxDepth || ++count > MaxValues => throw new LimitException(
                    "The value is too large or too deep for json."
                ),
                null => null,
                bool truth => truth,
                int or long => Cell.Integer(one),
                double or decimal => Cell.Real(one),
                ScriptArray items => new JsonArray([.. items.Select(item => NodeOf(item, depth + 1))]),
                IEnumerable<KeyValuePair<string, object?>> members => new JsonObject(
                    members
                        .Where(member => member.Value is not (null or ""))
                        .Select(member =>
                            KeyValuePair.Create(member.Key, NodeOf(context.Import(member.Value), depth + 1))
                        )
                ),
                _ => context.ObjectToString(one),
            };

        return NodeOf(value, depth: 0)?.ToJsonString(Options) ?? "null";
    }
}
