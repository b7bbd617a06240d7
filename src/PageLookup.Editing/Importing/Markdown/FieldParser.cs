using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Tomlyn;
using Tomlyn.Model;
using YamlDotNet.Core;

namespace PageLookup.Editing.Importing.Markdown;

/// <summary>Reads YAML, TOML and JSON as <see cref="Fields"/>.</summary>
internal static partial class FieldParser
{
    private static readonly JsonReaderOptions Lenient = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
    };

    /// <summary>A content file's front matter, which is null if it has none, and its body.</summary>
    /// <exception cref="BrokenFileException">The front matter is malformed.</exception>
    public static (Fields? Fields, string Body) Split(string text, bool needsFields = true)
    {
        if (Opening().Match(text) is not { Success: true } opening)
        {
            return (null, text);
        }

        var linesBefore = text.AsSpan(0, opening.Length).Count('\n');
        var fence = opening.Groups["fence"].Value;
        if (fence.Length == 0)
        {
            var bytes = Encoding.UTF8.GetBytes(text);
            return ((Fields?)Json(bytes, out var length), Encoding.UTF8.GetString(bytes.AsSpan(length)));
        }

        var end = (fence == "+++" ? TomlEnd() : YamlEnd()).Match(text, opening.Length);
        if (!end.Success)
        {
            throw new BrokenFileException(linesBefore, $"The front matter has no closing {fence}");
        }

        var fields = needsFields
            ? Parse(text[opening.Length..end.Index], fence == "+++" ? ".toml" : ".yaml", linesBefore)
            : null;
        return (fields, text[(end.Index + end.Length)..]);
    }

    /// <exception cref="BrokenFileException">It is malformed.</exception>
    public static Fields Parse(string text, string extension, int linesBefore = 0) =>
        ParseValue(text, extension, linesBefore) switch
        {
            null => [],
            Fields fields => fields,
            _ => throw Malformed(text, linesBefore, 1, "It needs keys with values, such as title: Hello"),
        };

    /// <summary>Fields, a list or a text.</summary>
    /// <exception cref="BrokenFileException">It is malformed.</exception>
    public static object? ParseValue(string text, string extension, int linesBefore = 0)
    {
        try
        {
            return extension switch
            {
                ".json" => Json(Encoding.UTF8.GetBytes(text), out _),
                ".toml" => FromToml(TomlSerializer.Deserialize<TomlTable>(text)),
                _ => new YamlReader(
                    QuotedLines().Replace(text, quoted => quoted.Value.Replace("\n", "\n ")),
                    Mapping
                ).Read(),
            };
        }
        catch (YamlException error)
        {
            throw Malformed(text, linesBefore, error.Start.Line, error.Message);
        }
        catch (TomlException error)
        {
            throw new BrokenFileException(
                linesBefore + (error.Line ?? 1),
                error.Message.Split('\n')[0].Split(" : ")[^1]
            );
        }
    }

    // The parser stumbles over a no-break space only on a later line, and cannot say why.
    private static BrokenFileException Malformed(string text, int linesBefore, long line, string cause) =>
        NoBreakSpace().Match(text) is { Success: true } space
            ? new(
                linesBefore + 1 + text.AsSpan(0, space.Index).Count('\n'),
                $"A no-break space follows {space.Value.Trim()} where a plain space must be"
            )
            : new(linesBefore + line, cause);

    private static object? Json(byte[] bytes, out int length)
    {
        try
        {
            var reader = new Utf8JsonReader(bytes, Lenient);
            var value = FromJson(JsonElement.ParseValue(ref reader));
            length = (int)reader.BytesConsumed;
            return value;
        }
        catch (JsonException error)
        {
            throw new BrokenFileException((error.LineNumber ?? 0) + 1, error.Message.Split(" LineNumber:")[0]);
        }
    }

    private static Fields FieldsOf(IEnumerable<(string Name, object? Value)> members)
    {
        Fields fields = [];
        foreach (var (name, value) in members)
        {
            fields[name] = value;
        }

        return fields;
    }

    private static Fields Mapping(List<object?> keysAndValues)
    {
        var own = FieldsOf(keysAndValues.Chunk(2).Select(pair => (pair[0] as string ?? "", pair[1])));
        return own.Remove("<<", out var inherited) && inherited is Fields fields
            ? new Fields().Merge(fields).Merge(own)
            : own;
    }

    private static object? FromJson(JsonElement json) =>
        json.ValueKind switch
        {
            JsonValueKind.Object => FieldsOf(
                json.EnumerateObject().Select(member => (member.Name, FromJson(member.Value)))
            ),
            JsonValueKind.Array => json.EnumerateArray().Select(FromJson).ToList(),
            JsonValueKind.String => json.GetString(),
            JsonValueKind.Null => null,
            _ => json.GetRawText(),
        };

    private static object? FromToml(object? value) =>
        value switch
        {
            TomlTable table => FieldsOf(table.Select(member => (member.Key, FromToml(member.Value)))),
            null or string => value,
            System.Collections.IEnumerable list => list.Cast<object?>().Select(FromToml).ToList(),
            bool flag => flag ? "true" : "false",
            TomlDateTime date => date.ToString(),
            _ => Cell.Text(value),
        };

    [GeneratedRegex("""\A\s*(?:(?<fence>---|\+\+\+)[ \t]*(?:\n|\z)|(?=\{\s*["}]))""")]
    private static partial Regex Opening();

    // Jekyll and Hugo let a quoted text go on with no indent, and YAML does not.
    [GeneratedRegex("""^[\w-]+: +("(?>\\.|[^"\\])*"|'(?>''|[^'])*')""", RegexOptions.Multiline)]
    private static partial Regex QuotedLines();

    [GeneratedRegex(@"^ *[\w-]+:\u00A0", RegexOptions.Multiline)]
    private static partial Regex NoBreakSpace();

    [GeneratedRegex(@"^(---|\.\.\.)[ \t]*$\n?", RegexOptions.Multiline)]
    private static partial Regex YamlEnd();

    [GeneratedRegex(@"^\+\+\+[ \t]*$\n?", RegexOptions.Multiline)]
    private static partial Regex TomlEnd();
}
