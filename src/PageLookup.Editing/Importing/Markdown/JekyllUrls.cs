using System.Globalization;
using System.Text.RegularExpressions;

namespace PageLookup.Editing.Importing.Markdown;

/// <summary>Makes the URLs that Jekyll makes.</summary>
internal sealed partial class JekyllUrls(Fields configuration)
{
    private static readonly Dictionary<string, string> Styles = new()
    {
        ["date"] = "/:categories/:year/:month/:day/:title:output_ext",
        ["pretty"] = "/:categories/:year/:month/:day/:title/",
        ["ordinal"] = "/:categories/:year/:y_day/:title:output_ext",
        ["weekdate"] = "/:categories/:year/W:week/:short_day/:title:output_ext",
        ["none"] = "/:categories/:title:output_ext",
    };

    private string PostPattern => PatternOf(configuration.Text("permalink") ?? "date");

    // Pages and documents end as the posts do.
    private string Ending =>
        PostPattern.EndsWith('/') ? "/"
        : PostPattern.EndsWith(":output_ext", StringComparison.Ordinal) ? ".html"
        : "";

    /// <param name="collection">Its collection, or null for a page.</param>
    /// <param name="path">Its name there, without the extension.</param>
    /// <param name="fields">Its front matter, with the defaults.</param>
    /// <param name="date">Its date.</param>
    /// <param name="categories">Its categories.</param>
    public string Of(
        string? collection,
        string path,
        Fields fields,
        DateTimeOffset date,
        IEnumerable<string> categories
    )
    {
        string Date(string format) => date.ToString(format, CultureInfo.InvariantCulture);

        var name = Path.GetFileName(path);
        var slug = fields.Text("slug") ?? (collection is null ? name : DatedName().Replace(name, "").TrimEnd('.'));
        var own = fields.Text("permalink")
            ?? configuration.Group("collections").Group(collection ?? "").Text("permalink");
        var pattern = own is not null
            ? PatternOf(own)
            : collection switch
            {
                "posts" => PostPattern,
                null => name == "index" ? "/:path/" : "/:path/:basename" + Ending,
                _ => "/:collection/:path" + Ending,
            };
        var url = Token()
            .Replace(pattern, token => token.Value[1..] switch
                {
                    "year" => Date("yyyy"),
                    "short_year" => Date("yy"),
                    "month" => Date("MM"),
                    "i_month" => Date("%M"),
                    "short_month" => Date("MMM"),
                    "long_month" => Date("MMMM"),
                    "day" => Date("dd"),
                    "i_day" => Date("%d"),
                    "short_day" => Date("ddd"),
                    "y_day" => date.DayOfYear.ToString("000", CultureInfo.InvariantCulture),
                    "week" => ISOWeek.GetWeekOfYear(date.DateTime).ToString("00", CultureInfo.InvariantCulture),
                    "w_year" => Cell.Text(ISOWeek.GetYear(date.DateTime)),
                    "w_day" => Cell.Text(((int)date.DayOfWeek + 6) % 7 + 1),
                    "long_day" => Date("dddd"),
                    "hour" => Date("HH"),
                    "minute" => Date("mm"),
                    "second" => Date("ss"),
                    "title" => NotPretty().Replace(slug, "-").Trim('-'),
                    "slug" => Slug(slug),
                    "name" => Slug(name),
                    "basename" => name,
                    "path" => collection is null ? SourceFolder.FolderOf(path) : path,
                    "collection" => collection ?? "",
                    "categories" => string.Join(
                        '/',
                        categories.Select(category => category.ToLowerInvariant()).Distinct()
                    ),
                    "slugified_categories" => string.Join('/', categories.Select(Slug).Distinct()),
                    _ => ".html",
                });
        return SourceFolder.UrlOf(SourceFolder.Resolve("", Uri.UnescapeDataString(url)));
    }

    /// <summary>The date that starts a post's name.</summary>
    [GeneratedRegex(@"\A(?<date>\d{4}-\d{1,2}-\d{1,2})-")]
    public static partial Regex DatedName();

    private static string PatternOf(string style) => Styles.GetValueOrDefault(style, style);

    public static string Slug(string text) =>
        NotPlain().Replace(text, "-").Trim('-').Replace("İ", "i\u0307").ToLowerInvariant();

    [GeneratedRegex(
        ":(year|short_(year|month|day)|i_(month|day)|long_(month|day)|month|day|y_day|w_(year|day)|week"
            + "|hour|minute|second|title"
            + "|slugified_categories|slug|name|basename|path|collection|categories|output_ext)"
    )]
    private static partial Regex Token();

    [GeneratedRegex(@"[^\p{L}\p{M}\p{Nd}._~!$&'()+,;=@]+")]
    private static partial Regex NotPretty();

    [GeneratedRegex(@"[^\p{L}\p{M}\p{Nd}]+")]
    private static partial Regex NotPlain();
}
