using System.Buffers;
using System.Text;

namespace PageLookup.Pages;

/// <summary>The ways in which a pageId is stored, typed and linked to.</summary>
internal static class PageIds
{
    /// <summary>The longest id that is looked up.</summary>
    public const int MaxLength = 2000;

    /// <summary>Starts the paths of the product's own endpoints.</summary>
    public const string OwnFolder = "_pagelookup/";

    private static readonly string[] StoredStarts = ["", "/", "//", "\\"];
    private static readonly SearchValues<char> UrlSafe = SearchValues.Create(
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-._~/"
    );

    /// <summary>
    /// The id as templates and URLs have it, so that <c>/{{ id }}</c> cannot name another host.
    /// Browsers read a backslash as a slash, and skip tabs and line ends.
    /// </summary>
    public static string Clean(string storedId) => storedId.TrimStart('/', '\\', '\t', '\r', '\n');

    /// <summary>The stored ids that answer to this id, the exact one first.</summary>
    public static IEnumerable<string> StoredForms(string id) => StoredStarts.Select(start => start + id);

    /// <summary>Whether a request can arrive at this stored id.</summary>
    public static bool IsReachable(string storedId)
    {
        var id = Clean(storedId);
        return id.Length <= MaxLength
            && StoredStarts.Contains(storedId[..^id.Length])
            && !id.Contains('\0')
            && !id.StartsWith(OwnFolder, StringComparison.OrdinalIgnoreCase)
            && !(
                id.Contains('.')
                && (IsCrawlerFile(id.TrimEnd('/')) || id.Split('/').Any(segment => segment is "." or ".."))
            );
    }

    public static string Encode(string id) =>
        id.AsSpan().ContainsAnyExcept(UrlSafe) ? string.Join('/', id.Split('/').Select(Uri.EscapeDataString)) : id;

    /// <summary>The link to an id as editors write it, from the root and with no folder of the site's.</summary>
    public static string UrlOf(string id) => "/" + Encode(id);

    public static string FirstSegment(string id) => id.IndexOf('/') is >= 0 and var end ? id[..end] : id;

    /// <summary>
    /// The id itself, then the fixed few that differ from it by a trailing slash, normal form or case.
    /// </summary>
    public static List<string> NearMisses(string id, Languages languages)
    {
        List<string> forms = [id, id.ToLowerInvariant()];
        if (languages.Find(FirstSegment(id)) is { } language)
        {
            var rest = id[FirstSegment(id).Length..];
            forms.AddRange([
                language.Tag + rest,
                language.Prefix + rest,
                language.Tag.ToLowerInvariant() + rest,
                language.Tag + rest.ToLowerInvariant(),
            ]);
        }

        return
        [
            .. forms
                .Distinct()
                .SelectMany(NormalForms)
                .SelectMany(form => new[] { form, form.EndsWith('/') ? form[..^1] : form + "/" })
                .Distinct(),
        ];
    }

    /// <summary>
    /// The id under which the readers of a language, whose ids start with a prefix, see a page that is in another
    /// language.
    /// </summary>
    public static string Fallback(string sourceId, string sourceLang, string prefix) =>
        FirstSegment(sourceId).Equals(sourceLang, StringComparison.OrdinalIgnoreCase)
            ? prefix + sourceId[sourceLang.Length..]
            : $"{prefix}/{sourceId}";

    /// <summary>A missing id in a form that is harmless even in a template that escapes nothing.</summary>
    public static string ForMessage(string id) =>
        string.Concat(
            id.Select(letter =>
                letter is '&' or '<' or '>' or '"' or '\'' || char.IsControl(letter)
                    ? Uri.EscapeDataString(letter.ToString())
                    : letter.ToString()
            )
        );

    private static bool IsCrawlerFile(string id) =>
        id.Equals("sitemap.xml", StringComparison.OrdinalIgnoreCase)
        || id.Equals("robots.txt", StringComparison.OrdinalIgnoreCase);

    private static string[] NormalForms(string id)
    {
        try
        {
            return Ascii.IsValid(id)
                ? [id]
                : [id, id.Normalize(NormalizationForm.FormC), id.Normalize(NormalizationForm.FormD)];
        }
        catch (ArgumentException)
        {
            // A noncharacter such as U+FFFE has no normal form.
            return [id];
        }
    }
}
