using System.Text.RegularExpressions;
using Markdig.Extensions.Tables;
using Markdig.Helpers;
using Markdig.Parsers;
using Markdig.Renderers.Html;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace PageLookup.Rendering.Markdown.Syntax;

/// <summary>
/// Ids and classes in braces, such as <c>{.lead #top}</c>. Markdig's own would take any word in braces.
/// </summary>
internal sealed partial class Braces : InlineParser
{
    private const int MaxLength = 500;
    private const string Setting =
        """(?<key>[A-Za-z][\w-]*)=("(?<value>[^"\n]*)"|'(?<value>[^'\n]*)'|(?<value>[^\s{}"',]+))""";
    private const string Item = """(?<key>\#)(?<value>[^\s{}]+)|(?<key>\.)(?<value>[\p{L}_-][\w:-]*)|""" + Setting;

    // None of these can hold a URL, a script or a style.
    private static readonly string[] Allowed = ["width", "height", "lang", "dir"];

    public Braces() => OpeningCharacters = ['{'];

    /// <summary>Gives the attributes that stand on a line of their own to the block above them.</summary>
    public static void Build(List<MarkdownObject> nodes)
    {
        foreach (var paragraph in nodes.OfType<ParagraphBlock>())
        {
            if (paragraph.GetData(typeof(Pending)) is Pending pending)
            {
                Apply(pending.Found, TakeOwnerOf(paragraph, pending));
            }
        }
    }

    /// <summary>Adds the attributes in a text, such as the first line of a fence.</summary>
    public static void ApplyAllIn(string text, MarkdownObject owner)
    {
        if (text.Length <= MaxLength && text.IndexOf('{') is >= 0 and var start)
        {
            foreach (Match item in AnyItem().Matches(text, start))
            {
                Apply(item, owner);
            }
        }
    }

    public override bool Match(InlineProcessor processor, ref StringSlice slice)
    {
        var found = Shape().Match(slice.Text, slice.Start, Math.Min(slice.Length, MaxLength));
        if (!found.Success)
        {
            return false;
        }

        var before = slice.PeekCharExtra(-1);
        var isLast = slice.AsSpan()[found.Length..].IsWhiteSpace();
        var startsLine = before is '\n' or '\0';
        if (processor.Inline is LinkInline link && before is ')' or ']')
        {
            Apply(found, link);
        }
        else if (isLast && processor.Block is HeadingBlock or ParagraphBlock && (startsLine || IsNamed(found)))
        {
            processor.GetSourcePosition(slice.Start, out _, out var column);
            End(processor, new Pending(found, startsLine ? column : int.MaxValue));
        }
        else
        {
            return false;
        }

        slice.Start += found.Length;
        return true;
    }

    // At the end of a line of text, {x=1} is more likely a part of it.
    private static bool IsNamed(Match found) =>
        found.Groups["key"].Captures.Any(key => key.Value is "#" or "." or "id" or "class");

    private static void End(InlineProcessor processor, Pending pending)
    {
        if (processor.Inline is LiteralInline literal)
        {
            literal.Content.TrimEnd();
        }
        else if (processor.Inline is LineBreakInline lineEnd)
        {
            processor.Inline = lineEnd.ReplaceBy(new LiteralInline(""));
        }

        if (processor.Block is HeadingBlock heading)
        {
            Apply(pending.Found, heading);
        }
        else
        {
            processor.Block!.SetData(typeof(Pending), pending);
        }
    }

    private static Block TakeOwnerOf(ParagraphBlock paragraph, Pending pending)
    {
        var parent = paragraph.Parent!;
        if (paragraph.Inline?.FirstChild is null && pending.Column != int.MaxValue)
        {
            if (
                parent is TableCell { Parent: TableRow { Parent: { } table } row }
                && row == table.LastChild
                && row[0] == parent
            )
            {
                table.RemoveAt(table.Count - 1);
                return table;
            }

            if (parent.IndexOf(paragraph) is > 0 and var place)
            {
                parent.RemoveAt(place);
                return parent[place - 1];
            }
        }

        // A line with no indent belongs to the list or the quote, though Markdown reads it as a part of the paragraph.
        Block owner = paragraph;
        while (pending.Column < owner.Column && owner.Parent is not (MarkdownDocument or null))
        {
            owner = owner.Parent;
        }

        return owner is ListItemBlock ? owner.Parent! : owner;
    }

    private static void Apply(Match found, MarkdownObject owner)
    {
        var attributes = owner.GetAttributes();
        foreach (var (key, value) in found.Groups["key"].Captures.Zip(found.Groups["value"].Captures))
        {
            if (key.Value is "#" or "id")
            {
                attributes.Id = value.Value;
            }
            else if (key.Value is "." or "class")
            {
                attributes.AddClass(value.Value);
            }
            else if (Allowed.Contains(key.Value))
            {
                attributes.AddPropertyIfNotExist(key.Value, value.Value);
            }
        }
    }

    [GeneratedRegex(@"\A\{:? ?(?>" + Item + ")([ ,]+(?>" + Item + @"))* ?\}")]
    private static partial Regex Shape();

    [GeneratedRegex(@"(?<=[\s{,])(?>" + Item + ")")]
    private static partial Regex AnyItem();

    /// <param name="Found">The attributes.</param>
    /// <param name="Column">Where their line starts, if they have one of their own.</param>
    private sealed record Pending(Match Found, int Column);
}
