using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace PageLookup.Editing.Importing.Markdown;

/// <summary>A content file of Hugo's, by its place in its language's content.</summary>
/// <param name="Lang">Its language.</param>
/// <param name="Folder">Its folder there.</param>
/// <param name="Stem">Its name without the language and the extension.</param>
internal sealed record HugoPath(string Lang, string Folder, string Stem)
{
    public bool IsSection => Stem == "_index" || (Stem == "index" && Folder.Length == 0);

    public bool IsBundle => Stem == "index" && Folder.Length > 0;

    /// <summary>Hugo's word for its kind of page.</summary>
    public string Kind =>
        !IsSection ? "page"
        : Folder.Length == 0 ? "home"
        : "section";

    public string Section => IsBundle && Folder.IndexOf('/') == Folder.Length - 1 ? "" : Folder.Split('/')[0];

    /// <summary>The same for a page and for the bundle that it may become. A section's ends in a slash.</summary>
    public string Key =>
        IsSection ? Folder
        : IsBundle ? Folder.TrimEnd('/')
        : Folder + Stem;
}

/// <summary>Makes the URLs that Hugo makes for one language.</summary>
internal sealed partial class HugoUrls(Fields settings, string prefix)
{
    public string Of(HugoPath path, Fields fields, DateTimeOffset? date, IEnumerable<string> sections)
    {
        // Hugo reads a title as a part of a query once more, in which a plus stands for a space.
        string Part(Match token) =>
            Expand(token.Value[1..], path, fields, date ?? default, sections) is var text
            && (token.Value == ":title" || token.Value.StartsWith(":slug", StringComparison.Ordinal))
                ? Sanitize(text.Replace('+', ' '))
                : text;

        if (fields.Text("url") is { } given)
        {
            var expanded = given.Contains("/:", StringComparison.Ordinal) ? Token().Replace(given, Part) : given;
            var url = SourceFolder.UrlOf(SourceFolder.Resolve(prefix, expanded));
            return url.Length == 0 || url.EndsWith('/') || Path.HasExtension(url) ? url : url + "/";
        }

        var (folder, name) = (SourceFolder.FolderOf(path.Key), Path.GetFileName(path.Key));
        var plain =
            PatternFor(path) is { } pattern ? Token().Replace(pattern, Part)
            : path.IsSection ? path.Folder
            : folder + (fields.Text("slug") ?? name);
        return Finish(plain, path.Section);
    }

    public string Prefix => prefix;

    /// <summary>Newer versions of Hugo put the language's folder before an alias, and older ones do not.</summary>
    public IEnumerable<string> OfAlias(string alias, string section)
    {
        string[] paths = alias.StartsWith(prefix, StringComparison.Ordinal) ? [alias] : [alias, prefix + alias];
        return IsUgly(section) && !Path.HasExtension(alias)
            ? paths.Concat(paths.Select(path => path.TrimEnd('/') + ".html"))
            : paths;
    }

    /// <summary>The URL of a taxonomy's list, or of one of its terms.</summary>
    public string OfTerm(string taxonomy, string term)
    {
        var pattern =
            term.Length == 0
                ? null
                : settings.Group("permalinks").Group("term").Text(taxonomy)
                    ?? settings.Group("permalinks").Text(taxonomy);
        return Finish(pattern is null ? $"{taxonomy}/{term}" : Token().Replace(pattern, term), taxonomy);
    }

    private string Finish(string plain, string section)
    {
        var url = Sanitize(SourceFolder.Resolve("", plain)).TrimEnd('/');
        var isUgly = IsUgly(section);
        return prefix
            + (
                url.Length == 0 || url.EndsWith(".html", StringComparison.Ordinal)
                    ? url
                    : url + (isUgly ? ".html" : "/")
            );
    }

    private bool IsUgly(string section) =>
        settings.Flag("uglyURLs") ?? settings.Group("uglyURLs").Flag(section) ?? false;

    private string? PatternFor(HugoPath path)
    {
        var all = settings.Group("permalinks");
        var section = path.Section.Length == 0 ? "/" : path.Section;
        return path.IsSection
            ? all.Group("section").Text(path.Section)
            : all.Group("page").Text(section) ?? all.Text(section);
    }

    private static string Expand(
        string token,
        HugoPath path,
        Fields fields,
        DateTimeOffset date,
        IEnumerable<string> sections
    )
    {
        string Date(string format) => date.ToString(format, CultureInfo.InvariantCulture);

        var fileName = Path.GetFileName(path.Key.TrimEnd('/'));
        var title = fields.Text("title") ?? "";
        return token switch
        {
            "year" or "2006" => Date("yyyy"),
            "06" => Date("yy"),
            "month" or "01" => Date("MM"),
            "1" => Date("%M"),
            "monthname" or "January" => Date("MMMM"),
            "Jan" => Date("MMM"),
            "day" or "02" => Date("dd"),
            "2" => Date("%d"),
            "weekday" => Cell.Text((int)date.DayOfWeek),
            "weekdayname" => Date("dddd"),
            "yearday" => Cell.Text(date.DayOfYear),
            "section" => path.Section,
            "title" => title,
            "slug" => fields.Text("slug") ?? title,
            "filename" or "contentbasename" => fileName,
            "slugorfilename" or "slugorcontentbasename" => fields.Text("slug") ?? fileName,
            _ when token.StartsWith("sections", StringComparison.Ordinal) => string.Join(
                '/',
                Slice([.. sections], token["sections".Length..])
            ),
            _ => throw new BrokenFileException(1, $"Its permalink pattern has :{token}, which is not known"),
        };
    }

    private static IEnumerable<string> Slice(string[] sections, string brackets)
    {
        int Index(string text, int byDefault) =>
            text == "last" ? sections.Length - 1 : (int?)Cell.Integer(text) ?? byDefault;

        return brackets.Trim('[', ']').Split(':') switch
        {
            [var from, var to] => sections.Take(Index(to, sections.Length)).Skip(Index(from, 0)),
            [{ Length: > 0 } only] => sections.Skip(Index(only, 0)).Take(1),
            _ => sections,
        };
    }

    private string Sanitize(string path)
    {
        var text =
            settings.Flag("removePathAccents") == true
                ? Accent().Replace(path.Normalize(NormalizationForm.FormD), "").Normalize()
                : path;
        var kept = Spaces()
            .Replace(Unsafe().Replace(text.Replace('\u00A0', ' '), "").Trim(), spaces =>
                spaces.Value.Contains('-') ? spaces.Value.Replace(" ", "") : "-"
            );
        return settings.Flag("disablePathToLower") == true ? kept : kept.Replace('İ', 'i').ToLowerInvariant();
    }

    [GeneratedRegex(@":\w+(\[[^\]]*\])?")]
    private static partial Regex Token();

    [GeneratedRegex(@"[^\p{L}\p{Nd}\p{M}\s./_#+~@-]")]
    private static partial Regex Unsafe();

    [GeneratedRegex(@"[\s-]+")]
    private static partial Regex Spaces();

    [GeneratedRegex(@"\p{Mn}")]
    private static partial Regex Accent();
}
