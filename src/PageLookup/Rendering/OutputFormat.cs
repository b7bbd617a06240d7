using System.Text.Encodings.Web;
using System.Text.RegularExpressions;

namespace PageLookup.Rendering;

/// <summary>What a template writes, as its name says: <c>feed.atom.sbnhtml</c> writes Atom.</summary>
internal sealed partial record OutputFormat(string Extension, string MediaType, Func<string, string> Escape)
{
    /// <summary>Ends the names of Scriban's templates.</summary>
    public const string Scriban = ".sbnhtml";

    public static readonly OutputFormat Html = new("html", "text/html", Common.Html.Escape);

    /// <summary>A body is Markdown already, so text is written as it is. HTML is converted.</summary>
    public static readonly OutputFormat Markdown = new("md", "text/markdown", text => text);

    private static readonly OutputFormat[] Others =
    [
        new("xml", "application/xml", Common.Html.Escape) { IsXml = true },
        new("atom", "application/atom+xml", Common.Html.Escape) { IsXml = true },
        new("rss", "application/rss+xml", Common.Html.Escape) { IsXml = true },
        new("json", "application/json", JavaScriptEncoder.UnsafeRelaxedJsonEscaping.Encode),
        new("txt", "text/plain", text => text),
        new("css", "text/css", text => NotInCss().Replace(text, letter => $"\\{(int)letter.Value[0]:x} ")),
        Markdown,
    ];

    public bool IsXml { get; private init; }

    public bool IsHtml => ReferenceEquals(this, Html);

    public static OutputFormat Of(string templateName) =>
        Array.Find(Others, format =>
            templateName.EndsWith($".{format.Extension}{Scriban}", StringComparison.OrdinalIgnoreCase)
        ) ?? Html;

    /// <summary>The whole output, without what the format cannot hold even when it is escaped.</summary>
    public string Finish(string output) => IsXml ? NotInXml().Replace(output, "").TrimStart() : output;

    [GeneratedRegex(@"[\x00-\x08\x0B\x0C\x0E-\x1F\uFFFE\uFFFF]")]
    private static partial Regex NotInXml();

    // These could end a declaration, or start a string or a comment.
    [GeneratedRegex("""[\x00-\x1F;:{}\[\]<>@!*"'\\]""")]
    private static partial Regex NotInCss();
}
