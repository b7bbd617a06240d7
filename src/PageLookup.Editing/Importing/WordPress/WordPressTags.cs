using System.Text.RegularExpressions;

namespace PageLookup.Editing.Importing.WordPress;

/// <summary>Finds what plug-ins have put into an item.</summary>
internal static partial class WordPressTags
{
    /// <summary>
    /// The name of each shortcode in a body. A plain word in brackets is one only if it is closed or known.
    /// </summary>
    public static IEnumerable<string> Shortcodes(string body)
    {
        var closed = Closing().Matches(body).Select(tag => tag.Groups["name"].Value).ToHashSet();
        foreach (var tag in Opening().Matches(body).Cast<Match>())
        {
            var name = tag.Groups["name"].Value;
            var isKnown = name is "gallery" or "embed" or "playlist" or "audio" or "video";
            var isMarked = tag.Value.Contains('=') || (name.AsSpan().ContainsAny('-', '_') && !tag.Value.Contains(' '));
            if (isKnown || isMarked || closed.Contains(name))
            {
                yield return name;
            }
        }
    }

    /// <summary>Why a part of an item may have been kept from some readers, or null.</summary>
    public static string? Doubt(WxrItem item)
    {
        var body = item["content:encoded"];
        if (Shortcodes(body).FirstOrDefault(Restrictions.IsLikelyTag) is { } shortcode)
        {
            return $"the shortcode [{shortcode}] may have restricted a part of it";
        }

        foreach (var block in Block().Matches(body).Cast<Match>())
        {
            var name = block.Groups["name"].Value;
            if (Restrictions.IsLikelyTag(name) || block.Value.Contains("\"blockVisibility\"", StringComparison.Ordinal))
            {
                return $"the block {name} may have restricted a part of it";
            }
        }

        var field = item.Meta.FirstOrDefault(meta => Restrictions.IsLikelyField(meta.Key, meta.Value)).Key;
        return field is null ? null : $"the custom field {field} may have restricted it";
    }

    [GeneratedRegex(@"(?<!\[)\[(?<name>[A-Za-z][\w-]*)(\s[^\]\[]*|/)?\]")]
    private static partial Regex Opening();

    [GeneratedRegex(@"\[/(?<name>[\w-]+)\]")]
    private static partial Regex Closing();

    [GeneratedRegex(@"<!-- wp:(?<name>[\w/-]+)[^>]*>")]
    private static partial Regex Block();
}
