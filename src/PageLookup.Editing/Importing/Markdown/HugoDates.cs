using System.Text.RegularExpressions;

namespace PageLookup.Editing.Importing.Markdown;

/// <summary>Finds a page's dates where the group <c>frontmatter</c> of the configuration tells Hugo to look.</summary>
internal static partial class HugoDates
{
    // The date comes first, since the others can fall back to it.
    private static readonly OrderedDictionary<string, string[]> Defaults = new()
    {
        ["date"] = ["date", "publishDate", "lastmod"],
        ["lastmod"] = ["lastmod", "date", "publishDate"],
        ["publishDate"] = ["publishDate", "date"],
        ["expiryDate"] = ["expiryDate"],
    };

    private static readonly Dictionary<string, string[]> Aliases = new(StringComparer.OrdinalIgnoreCase)
    {
        ["publishDate"] = ["pubdate", "published"],
        ["lastmod"] = ["modified"],
        ["expiryDate"] = ["unpublishdate"],
    };

    /// <summary>A place that may hold a date which hides a page, and that an import cannot look into.</summary>
    public static string? UnknownSource(Fields settings)
    {
        // The time of a commit or of a file has passed, so it hides a page only as its expiry.
        var starts = settings
            .List("date")
            .Concat(settings.List("publishDate"))
            .Except([":git", ":fileModTime"], StringComparer.OrdinalIgnoreCase);
        var sources = starts.Concat(settings.List("expiryDate")).Where(source => source.StartsWith(':'));
        return sources.Except([":default", ":filename"], StringComparer.OrdinalIgnoreCase).FirstOrDefault();
    }

    /// <summary>Gives the front matter with each date under its usual key.</summary>
    public static Fields Resolve(Fields fields, Fields settings, string fileName)
    {
        var named = DatedName().Match(fileName);
        var resolved = new Fields().Merge(fields);
        foreach (var (key, byDefault) in Defaults)
        {
            var stated = settings.List(key).DefaultIfEmpty(":default");
            var sources = stated.SelectMany(source =>
                source.Equals(":default", StringComparison.OrdinalIgnoreCase) ? byDefault : [source]
            );
            resolved[key] = sources
                .SelectMany(WithAliases)
                .Select(source => Read(source, key))
                .FirstOrDefault(date => date is not null);
        }

        foreach (var alias in Aliases.Values.SelectMany(names => names).Where(name => fields.Flag(name) is null))
        {
            resolved.Remove(alias);
        }

        return resolved;

        string? Read(string source, string key)
        {
            if (source.Equals(":filename", StringComparison.OrdinalIgnoreCase) && named.Success)
            {
                resolved["slug"] = fields.Text("slug") ?? named.Groups["slug"].Value;
                return named.Groups["date"].Value;
            }

            // The key published holds a date, or true or false.
            var text = fields.Flag(source) is null ? fields.Text(source) : null;
            return text ?? (source == "date" && key != "date" ? resolved.Text("date") : null);
        }
    }

    private static IEnumerable<string> WithAliases(string source) =>
        Aliases.GetValueOrDefault(source, []).Prepend(source);

    [GeneratedRegex(@"\A(?<date>\d{4}-\d{2}-\d{2})[-_ ]*(?<slug>.*)")]
    private static partial Regex DatedName();
}
