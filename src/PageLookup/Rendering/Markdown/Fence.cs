using System.Text;
using System.Text.RegularExpressions;
using Markdig.Extensions.Mathematics;
using Markdig.Renderers.Html;
using Markdig.Syntax;
using PageLookup.Rendering.Markdown.Syntax;

namespace PageLookup.Rendering.Markdown;

/// <summary>Gives the HTML of each line of some code, or null to have it shown plain.</summary>
internal delegate IReadOnlyList<string>? Highlighter(string language, string code, CancellationToken cancellation);

/// <summary>A fence of code, or a formula on lines of its own.</summary>
/// <param name="Code">Its lines, each with a line feed.</param>
/// <param name="Language">The first word after the marks.</param>
/// <param name="Options">What follows that, in Hugo's spelling.</param>
/// <param name="Attributes">Its id and classes, as HTML.</param>
internal sealed partial record Fence(string Code, string Language, string Options, string Attributes)
{
    private const string Math = "math";
    private const int MaxOptions = 500;

    public bool IsFormula => Language == Math;

    public static Fence Of(FencedCodeBlock block)
    {
        var code = block.Lines.Count == 0 ? "" : block.Lines.ToString() + "\n";
        var info = block is MathBlock ? Math : $"{block.Info} {block.Arguments}";
        var language = info[..(info.AsSpan().IndexOfAny(' ', '{') is >= 0 and var end ? end : info.Length)];
        var options = info.Length > MaxOptions ? "" : info[language.Length..];

        // Markdig has made a class of the first word, braces and all.
        var own = block.GetAttributes();
        own.Classes?.RemoveAll(name => name == Math || name.StartsWith("language-", StringComparison.Ordinal));
        Braces.ApplyAllIn(options, block);
        var id = own.Id is null ? "" : $" id=\"{Html.Escape(own.Id)}\"";
        var classes = own.Classes is [_, ..] names ? $" class=\"{Html.Escape(string.Join(' ', names))}\"" : "";
        return new Fence(code, language, options, id + classes);
    }

    /// <param name="highlighted">The HTML of its lines, if it has any.</param>
    public string ToHtml(IReadOnlyList<string>? highlighted)
    {
        if (IsFormula)
        {
            return $"<p{Attributes}><span class=\"math display\">$$\n{Escape(Code)}$$</span></p>";
        }

        var language = Language.Length == 0 ? "" : $" class=\"language-{Html.Escape(Language)}\"";
        var block = $"<pre{Attributes}><code{language}>{Lines(highlighted)}</code></pre>";
        var title = Html.Escape(Title().Match(Options).Groups["text"].Value);
        return title.Length == 0 ? block : $"<figure class=\"code\"><figcaption>{title}</figcaption>{block}</figure>";
    }

    /// <summary>Code as the text of an element.</summary>
    public static string Escape(string code) => Html.Escape(code).Replace("&#39;", "'", StringComparison.Ordinal);

    private string Lines(IReadOnlyList<string>? highlighted)
    {
        var ranges = MarkedLines()
            .Match(Options)
            .Groups["range"]
            .Captures.Select(range => range.Value.Split('-'))
            .Select(ends => (First: Cell.Integer(ends[0]), Last: Cell.Integer(ends[^1])))
            .ToList();
        if (highlighted is null && ranges.Count == 0)
        {
            return Escape(Code);
        }

        var html = new StringBuilder();
        foreach (var (index, line) in (highlighted ?? Escape(Code).Split('\n')[..^1]).Index())
        {
            var isMarked = ranges.Exists(range => range.First <= index + 1 && index + 1 <= range.Last);
            html.Append(isMarked ? $"<mark>{line}\n</mark>" : line + "\n");
        }

        return html.ToString();
    }

    [GeneratedRegex("""\b(title|filename)=("(?<text>[^"]+)"|'(?<text>[^']+)'|(?<text>[^\s,}"']+))""")]
    private static partial Regex Title();

    [GeneratedRegex("""\bhl_lines=\[?([\s,"']*(?<range>(?>[0-9]+(-[0-9]+)?)))+""")]
    private static partial Regex MarkedLines();
}
