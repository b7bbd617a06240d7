using System.Globalization;
using System.Text.RegularExpressions;

namespace PageLookup.Publishing.Sitemaps;

/// <summary>
/// One file of a large sitemap: the pages whose keys lie in a range. The name says the range, so a part needs no list
/// of the others, costs the same wherever it lies, and still means the same pages after an edit.
/// </summary>
internal sealed partial record SitemapPart(long First, long Last)
{
    public static readonly SitemapPart Whole = new(long.MinValue, long.MaxValue);

    public string FileName => string.Create(CultureInfo.InvariantCulture, $"sitemap-{First}-{Last}.xml");

    public static SitemapPart? Parse(string fileName) =>
        Shape().Match(fileName) is { Success: true } match
        && Cell.Integer(match.Groups[1].Value) is { } first
        && Cell.Integer(match.Groups[2].Value) is { } last
            ? new SitemapPart(first, last)
            : null;

    [GeneratedRegex(@"\Asitemap-(-?[0-9]{1,19})-(-?[0-9]{1,19})\.xml\z")]
    private static partial Regex Shape();
}
