using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;
using Markdig;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;
using PageLookup.Rendering.Markdown;

namespace PageLookup.Editing.Importing.Markdown;

/// <summary>Rewrites parts of a text of Markdown, and leaves its code as it is.</summary>
internal static partial class MarkdownParts
{
    private static readonly SearchValues<char> Marks = SearchValues.Create("&*_`[<");
    private static readonly MarkdownPipeline Pipeline = CreatePipeline();

    public static IEnumerable<Match> OutsideCode(string text, Regex pattern)
    {
        var isInCode = new Lazy<Predicate<int>>(() => CodeTest(Parse(text)));
        return pattern.Matches(text).Where(found => !isInCode.Value(found.Index));
    }

    public static string ReplaceOutsideCode(string text, Regex pattern, MatchEvaluator replace)
    {
        var isInCode = new Lazy<Predicate<int>>(() => CodeTest(Parse(text)));
        return pattern.Replace(text, found => isInCode.Value(found.Index) ? found.Value : replace(found));
    }

    /// <summary>Rewrites the URL of each link, picture and attribute.</summary>
    public static string RewriteLinks(string text, bool isHtml, Func<string, string> rewrite)
    {
        if (!MayHaveOwnLink().IsMatch(text))
        {
            return text;
        }

        var nodes = isHtml ? [] : Parse(text);
        var isInCode = CodeTest(nodes);
        var attributes = Attribute()
            .Matches(text)
            .Where(url => !isInCode(url.Index))
            .Select(url => (Start: url.Index, url.Length, Url: url.Value));
        var links = nodes
            .OfType<LinkInline>()
            .Select(link => (Span: link.Reference?.UrlSpan ?? link.UrlSpan, Url: link.Url ?? ""))
            .Where(link => link.Url.Length > 0 && link.Span is { Start: > 0, IsEmpty: false })
            .Select(link => (link.Span.Start, link.Span.Length, link.Url));

        var result = new StringBuilder();
        var copied = 0;
        foreach (var (start, length, url) in links.Concat(attributes).OrderBy(link => link.Start))
        {
            if (start >= copied && start + length <= text.Length && rewrite(url) is var wanted && wanted != url)
            {
                result.Append(text, copied, start - copied);
                result.Append(wanted.Replace(" ", "%20").Replace("(", "%28").Replace(")", "%29"));
                copied = start + length;
            }
        }

        return result.Append(text, copied, text.Length - copied).ToString();
    }

    /// <summary>A block of code, which keeps the indent of the tags that it takes the place of.</summary>
    public static string Fenced(string? language, string code)
    {
        var longest = Backticks().Matches(code).Select(run => run.Length).DefaultIfEmpty().Max();
        var fence = new string('`', Math.Max(3, longest + 1));
        var startsLine = code.TrimStart(' ').StartsWith('\n');
        var endsLine = code.TrimEnd(' ', '\t').EndsWith('\n');
        return (startsLine ? fence + language : $"\n{fence}{language}\n") + code + (endsLine ? fence : $"\n{fence}\n");
    }

    /// <summary>The words of a short text that may have entities, Markdown or HTML in it.</summary>
    public static string? Plain(string? text) =>
        text is { Length: < 10_000 } && text.AsSpan().ContainsAny(Marks) ? HtmlText.Plain(ToHtml(text)) : text;

    public static string ToHtml(string text) => Document(text)?.ToHtml(Pipeline) ?? Html.Escape(text);

    private static List<MarkdownObject> Parse(string text) => Document(text)?.Descendants().ToList() ?? [];

    // A text that is past a limit cannot be shown either, and check says so.
    private static MarkdownDocument? Document(string text)
    {
        try
        {
            MarkdownLimits.CheckLength(text);
            return Markdig.Markdown.Parse(text, Pipeline, new ParseGuard(CancellationToken.None).ToContext());
        }
        catch (Exception error) when (error is LimitException or ArgumentException)
        {
            return null;
        }
    }

    private static Predicate<int> CodeTest(List<MarkdownObject> nodes)
    {
        var spans = nodes.Where(node => node is CodeBlock or CodeInline).Select(node => node.Span);
        var sorted = spans.OrderBy(span => span.Start).ToList();
        var starts = sorted.ConvertAll(span => span.Start);
        return place =>
            starts.BinarySearch(place) is var found && (found >= 0 || (~found > 0 && sorted[~found - 1].End >= place));
    }

    private static MarkdownPipeline CreatePipeline()
    {
        var builder = new MarkdownPipelineBuilder().UsePreciseSourceLocation().UseFootnotes();
        ParseGuard.AddTo(builder);
        return builder.Build();
    }

    [GeneratedRegex(@"\][(:](?>\s*)(?!https?:|#)|\b(href|src)=")]
    private static partial Regex MayHaveOwnLink();

    [GeneratedRegex("""(?<=\b(href|src)=["'])[^"'\n<>]+(?=["'])""")]
    private static partial Regex Attribute();

    [GeneratedRegex("`+")]
    private static partial Regex Backticks();
}
