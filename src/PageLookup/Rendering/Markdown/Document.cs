using System.Security.Cryptography;
using System.Text.RegularExpressions;

namespace PageLookup.Rendering.Markdown;

/// <summary>A text of Markdown, parsed once. It is the same for every page, reader and site folder.</summary>
/// <param name="html">Its safe HTML, with a marker in the place of each fence of code.</param>
/// <param name="fences">The fences, by the numbers of their markers.</param>
internal sealed class Document(string html, List<Fence> fences)
{
    private static readonly Markers OfFences = new();

    /// <summary>It takes <see cref="WithCode"/> to finish it.</summary>
    public string Html => html;

    /// <summary>What the sanitiser took out, such as <c>&lt;script&gt;</c> or <c>onclick</c>.</summary>
    public required IReadOnlyCollection<string> Removed { get; init; }

    /// <summary>The kinds of its alerts that have no title of their own.</summary>
    public required IReadOnlyCollection<string> Alerts { get; init; }

    public required bool HasFootnotes { get; init; }

    /// <summary>Its HTML with the code as it is, and not highlighted.</summary>
    public string PlainHtml => WithCode(html, fence => fence.ToHtml(null));

    public IReadOnlyList<Heading> Headings => field ??= HtmlText.Headings(html);

    /// <summary>Its words on one line, without footnotes.</summary>
    public string Text => field ??= HtmlText.Plain(PlainHtml);

    public IReadOnlySet<string> Links => field ??= HtmlLinks.In(html);

    /// <summary>Roughly the bytes that it may come to take in memory.</summary>
    public long Weight => 500 + (4L * (html.Length + fences.Sum(fence => fence.Code.Length)));

    public static string MarkerOf(int fence) => OfFences.Of(fence);

    /// <summary>Puts the fences into HTML that was made from <see cref="Html"/>.</summary>
    public string WithCode(string marked, Func<Fence, string> write) =>
        fences.Count == 0 ? marked : OfFences.Fill(marked, fences.Count, number => write(fences[number]));
}

/// <summary>
/// Elements that stand for trusted HTML. The sanitiser escapes one that is in an attribute or in text, so the trusted
/// HTML only ever lands where an element may be.
/// </summary>
internal sealed class Markers
{
    private readonly string start = $"<hr id=\"m{RandomNumberGenerator.GetHexString(16, lowercase: true)}";

    private Regex Shape => field ??= new(start + "([0-9]{1,7})\">");

    public string Of(int number) => $"{start}{Cell.Text(number)}\">";

    // An author may learn a marker from an attribute that swallowed one, so each is filled only once.
    public string Fill(string html, int count, Func<int, string> htmlOf)
    {
        var unused = Enumerable.Range(0, count).ToHashSet();
        return Shape.Replace(html, marker =>
            (int)Cell.Integer(marker.Groups[1].Value)! is var number && unused.Remove(number) ? htmlOf(number) : ""
        );
    }
}
