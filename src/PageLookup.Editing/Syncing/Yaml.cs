using System.Text.RegularExpressions;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace PageLookup.Editing.Syncing;

/// <summary>A mapping of YAML. A value is null, a text, a <see cref="Bare"/> one, a list or another mapping.</summary>
internal sealed class Map() : OrderedDictionary<string, object?>(StringComparer.Ordinal);

/// <summary>A number, a date or a truth value, which is written without quotes.</summary>
internal sealed record Bare(string Text);

/// <summary>The YAML of a pulled folder, in which every text comes back exactly.</summary>
internal static partial class Yaml
{
    public static string Write(object value)
    {
        using var text = new StringWriter { NewLine = "\n" };
        var emitter = new Emitter(text, new EmitterSettings().WithNewLine("\n").WithIndentedSequences());
        emitter.Emit(new StreamStart());
        emitter.Emit(new DocumentStart());
        Emit(emitter, value);
        emitter.Emit(new DocumentEnd(isImplicit: true));
        emitter.Emit(new StreamEnd());
        return text.ToString();
    }

    /// <exception cref="FormatException">It is malformed.</exception>
    public static object? Read(string text, int linesBefore = 0)
    {
        try
        {
            return new YamlReader(text, MapOf).Read();
        }
        catch (YamlException error)
        {
            throw new FormatException($"Line {linesBefore + error.Start.Line}: {error.Message}", error);
        }
    }

    public static Map AsMap(object? value, string name) =>
        value is null
            ? []
            : value as Map ?? throw new FormatException($"{name} needs names with values, as in name: text");

    public static List<object?> AsList(object? value, string name) =>
        value is null
            ? []
            : value as List<object?> ?? throw new FormatException($"{name} needs a list, as in [one, two]");

    public static string? AsText(object? value, string name) =>
        value is null or string ? (string?)value : throw new FormatException($"{name} needs a text. Put it in quotes");

    private static Map MapOf(List<object?> keysAndValues)
    {
        Map map = [];
        foreach (var pair in keysAndValues.Chunk(2))
        {
            if (!map.TryAdd(AsText(pair[0], "A name") ?? "", pair[1]))
            {
                throw new FormatException($"{pair[0]} is there twice");
            }
        }

        return map;
    }

    private static void Emit(Emitter emitter, object? value)
    {
        switch (value)
        {
            case Map map:
                emitter.Emit(new MappingStart());
                foreach (var (name, member) in map)
                {
                    emitter.Emit(ScalarOf(name, IsPlain().IsMatch(name) ? ScalarStyle.Any : ScalarStyle.DoubleQuoted));
                    Emit(emitter, member);
                }

                emitter.Emit(new MappingEnd());
                break;
            case List<object?> items:
                emitter.Emit(new SequenceStart(default, default, isImplicit: true, SequenceStyle.Block));
                items.ForEach(item => Emit(emitter, item));
                emitter.Emit(new SequenceEnd());
                break;
            case string text:
                emitter.Emit(ScalarOf(text, StyleOf(text)));
                break;
            default:
                emitter.Emit(ScalarOf((value as Bare)?.Text ?? "null", ScalarStyle.Plain));
                break;
        }
    }

    private static Scalar ScalarOf(string text, ScalarStyle style) =>
        new(default, default, text, style, isPlainImplicit: true, isQuotedImplicit: true);

    // The emitter quotes what YAML's syntax needs. Other readers would take no or 0123 for something else than text.
    private static ScalarStyle StyleOf(string text) =>
        IsPlain().IsMatch(text) ? ScalarStyle.Any
        : IsLines().IsMatch(text) ? ScalarStyle.Literal
        : ScalarStyle.DoubleQuoted;

    [GeneratedRegex(
        @"\A(?!(y|n|yes|no|on|off|true|false|null)\z)[\p{L}/_][^\p{Cc}\p{Zl}\p{Zp}\uFEFF\uFFFE\uFFFF]*\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex IsPlain();

    [GeneratedRegex(
        @"\A(?=.*\n)\S[^\p{Cc}\p{Zl}\p{Zp}\uFEFF]*(\n[^\p{Cc}\p{Zl}\p{Zp}\uFEFF]*)*(?<!\s)\z",
        RegexOptions.CultureInvariant
    )]
    private static partial Regex IsLines();
}
