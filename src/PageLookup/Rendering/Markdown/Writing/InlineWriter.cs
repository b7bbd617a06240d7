using System.Text.RegularExpressions;
using AngleSharp.Dom;

namespace PageLookup.Rendering.Markdown.Writing;

/// <summary>Writes the HTML within a paragraph as Markdown.</summary>
/// <param name="resolve">Makes a link absolute.</param>
internal sealed partial class InlineWriter(Func<string, string> resolve)
{
    public static bool IsUnseen(IElement element) =>
        element.LocalName is "script" or "style" or "template" or "form" or "svg"
        || element.HasAttribute("hidden")
        || element.ClassName == "footnote-back-ref";

    public string Write(IEnumerable<INode> nodes) => LooseEnds().Replace(string.Concat(nodes.Select(Write)), "");

    // Markdown takes a mark that has a space within it for text.
    private static string Marked(string mark, string text) =>
        text.Trim() is { Length: > 0 } core
            ? $"{(text[0] == ' ' ? " " : "")}{mark}{core}{mark}{(text[^1] == ' ' ? " " : "")}"
            : text;

    private string Write(INode node) =>
        node switch
        {
            IText text => MarkdownText.Escape(Spaces().Replace(text.Data, " ")),
            IElement element when !IsUnseen(element) => Write(element),
            _ => "",
        };

    private string Write(IElement element) =>
        element.LocalName switch
        {
            "strong" or "b" => Marked("**", Within(element)),
            "em" or "i" => Marked("*", Within(element)),
            "del" or "s" => Marked("~~", Within(element)),
            "sub" or "sup" or "kbd" or "mark" => $"<{element.LocalName}>{Within(element)}</{element.LocalName}>",
            "code" => MarkdownText.Code(element.TextContent),
            "span" when element.ClassList.Contains("math") => element.TextContent,
            "br" => "\\\n",
            "input" => element.HasAttribute("checked") ? "[x]" : "[ ]",
            "a" when element.ClassName == "footnote-ref" => $"[^{element.TextContent}]",
            "a" => Link(Within(element).Trim(), element.GetAttribute("href")),
            "img" when element.GetAttribute("src") is { } source => "!"
                + MarkdownText.Link(TextOf(element, "alt"), resolve(source)),
            "iframe" when element.GetAttribute("src") is { } source => Link(
                TextOf(element, "title") is { Length: > 0 } title ? title : MarkdownText.Escape(source),
                source
            ),
            "video" or "audio" when element.GetAttribute("src") is { } source => Link(
                MarkdownText.Escape(source),
                source
            ),
            _ => MarkdownWriter.IsBlock(element) ? Within(element) + " " : Within(element),
        };

    private static string TextOf(IElement element, string attribute) =>
        MarkdownText.Escape(HtmlText.OnOneLine(element.GetAttribute(attribute) ?? ""));

    private string Within(IElement element) => string.Concat(element.ChildNodes.Select(Write));

    private string Link(string text, string? url) =>
        url is null || text.Length == 0 ? text : MarkdownText.Link(text, resolve(url));

    [GeneratedRegex(@"[ \t\r\n]{2,}|[\t\r\n]")]
    private static partial Regex Spaces();

    [GeneratedRegex(@"\A(?: |\\\n)+|(?<=\n) +|(?<! |\\\n)(?: |\\\n)+\z")]
    private static partial Regex LooseEnds();
}
