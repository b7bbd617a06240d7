using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace PageLookup.Editing.Common;

/// <summary>
/// Builds texts, lists and mappings from the parser's events, since the library's own model limits neither depth nor
/// aliases.
/// </summary>
/// <param name="text">The YAML.</param>
/// <param name="mapping">Makes a mapping of its keys and values, which come in turn.</param>
internal sealed class YamlReader(string text, Func<List<object?>, object> mapping)
{
    private const int MaxDepth = 64;

    // Each use of an alias counts, so a few lines cannot stand for gigabytes.
    private const long MaxAliasedSize = 1_000_000;

    private readonly Parser parser = new(new StringReader(text));
    private readonly Dictionary<AnchorName, (object? Value, long Size)> anchors = [];
    private long size;

    /// <exception cref="YamlException">It is malformed, or past a limit.</exception>
    public object? Read()
    {
        try
        {
            parser.Consume<StreamStart>();
            return parser.TryConsume<DocumentStart>(out _) ? Node(0) : null;
        }
        catch (InvalidOperationException)
        {
            // The library's scanner fails in this way on a bracket that is left open before the next key.
            var place = parser.Current?.End ?? Mark.Empty;
            throw new YamlException(place, place, "A bracket is not closed");
        }
    }

    private object? Node(int depth)
    {
        var start = parser.Consume<ParsingEvent>();
        var sizeBefore = size;
        var value = start switch
        {
            _ when depth > MaxDepth => throw new YamlException(
                start.Start,
                start.End,
                $"It is nested more than {MaxDepth} deep"
            ),
            AnchorAlias alias => Aliased(alias),
            Scalar { Style: ScalarStyle.Plain, Value: "" or "~" or "null" or "Null" or "NULL" } => null,
            Scalar scalar => scalar.Value,
            SequenceStart => Items<SequenceEnd>(depth),
            _ => mapping(Items<MappingEnd>(depth)),
        };
        size += 1 + ((start as Scalar)?.Value.Length ?? 0);
        if (start is NodeEvent { Anchor.IsEmpty: false } named)
        {
            anchors[named.Anchor] = (value, size - sizeBefore);
        }

        return value;
    }

    private List<object?> Items<TEnd>(int depth)
        where TEnd : ParsingEvent
    {
        List<object?> items = [];
        while (!parser.TryConsume<TEnd>(out _))
        {
            items.Add(Node(depth + 1));
        }

        return items;
    }

    private object? Aliased(AnchorAlias alias)
    {
        if (!anchors.TryGetValue(alias.Value, out var known))
        {
            throw new YamlException(alias.Start, alias.End, $"There is no anchor {alias.Value}");
        }

        size += known.Size;
        return size <= text.Length + MaxAliasedSize
            ? known.Value
            : throw new YamlException(
                alias.Start,
                alias.End,
                $"Its aliases stand for more than {MaxAliasedSize:N0} characters"
            );
    }
}
