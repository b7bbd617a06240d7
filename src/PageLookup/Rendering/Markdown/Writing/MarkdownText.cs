using System.Text.RegularExpressions;

namespace PageLookup.Rendering.Markdown.Writing;

/// <summary>Writes words, code and addresses so that Markdown reads them as they are.</summary>
internal static partial class MarkdownText
{
    /// <summary>Text of one line. A sign that cannot be a mark where it stands is left alone.</summary>
    public static string Escape(string text) => Mark().Replace(text, "\\$0");

    public static string Code(string code)
    {
        var ticks = TicksRound(code, least: 1);
        var space = code.Contains('`') ? " " : "";
        return code.Length == 0 ? "" : ticks + space + code.ReplaceLineEndings(" ") + space + ticks;
    }

    public static string Fence(string code, string language)
    {
        var ticks = TicksRound(code, least: 3);
        return $"{ticks}{language.Replace("`", "", StringComparison.Ordinal)}\n{code.TrimEnd('\n')}\n{ticks}";
    }

    public static string Link(string text, string url) =>
        $"[{text}]({NotInUrl().Replace(url, letter => Uri.HexEscape(letter.Value[0]))})";

    /// <summary>Puts a mark before the first line, and as many spaces before the others.</summary>
    public static string Hang(string mark, string blocks, int? indent = null) =>
        mark + LaterLine().Replace(blocks, new string(' ', indent ?? mark.Length));

    public static string Quote(string blocks) =>
        string.Join('\n', blocks.Split('\n').Select(line => line.Length == 0 ? ">" : "> " + line));

    private static string TicksRound(string code, int least) =>
        new('`', Ticks().Matches(code).Select(run => run.Length + 1).Append(least).Max());

    [GeneratedRegex(
        """[\\*`\[\]~$^]|=(?==)|(?<==)=|\+(?=\+)|(?<=\+)\+|"""
            + """<(?=\S)|(?<=\{)<|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|&(?=#?\w+;)|"""
            + """(?<=\A ?)(?:[#>]|[-+=](?=[-= ]|\z))|(?<=\A ?[0-9]{1,9})[.)](?= |\z)"""
    )]
    private static partial Regex Mark();

    [GeneratedRegex(@"[\x00-\x20()<>\\]")]
    private static partial Regex NotInUrl();

    [GeneratedRegex(@"(?<=\n)(?=[^\n])")]
    private static partial Regex LaterLine();

    [GeneratedRegex("`+")]
    private static partial Regex Ticks();
}
