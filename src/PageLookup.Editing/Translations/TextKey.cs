using System.Security.Cryptography;
using System.Text;
using PageLookup.Editing.Content;

namespace PageLookup.Editing.Translations;

/// <summary>
/// Names one text in every language: <c>page/12/title</c>, <c>value/site/footer</c> or
/// <c>loop/12/partners/0.1/3/name</c>.
/// </summary>
/// <param name="Kind">page, value, loop or tag.</param>
/// <param name="InternalId">Null for a site-wide text.</param>
/// <param name="Name">The column or the param.</param>
internal sealed record TextKey(string Kind, long? InternalId, string Name)
{
    public const int StampLength = 10;

    public string LoopName { get; init; } = "";

    public string Lineage { get; init; } = "";

    public long Rank { get; init; }

    public bool IsUrl => Kind == "page" && Name == "pageId";

    /// <summary>
    /// A page's tags in one language are one text, a tag to a line, since a translation may have other ones.
    /// </summary>
    public static TextKey OfTags(long? internalId) => new("tag", internalId, "list");

    /// <summary>A translator's text as the database would give it back.</summary>
    public string Stored(string text) => Kind == "tag" ? string.Join('\n', TagsIn(text)) : Comparable(text);

    public static IEnumerable<string> TagsIn(string list) =>
        Comparable(list)
            .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Distinct()
            .Order(StringComparer.Ordinal);

    public static TextKey OfLoop(long? internalId, string loop, string lineage, object? rank, string param) =>
        new("loop", internalId, param)
        {
            LoopName = loop,
            Lineage = PageLookup.Data.Schema.Lineage.Normalize(lineage),
            Rank = Cell.Integer(rank) ?? 0,
        };

    /// <summary>Whether two cells of loops are in one list, which a language has whole or not at all.</summary>
    public bool SharesListWith(TextKey other) =>
        Kind == "loop" && other.Kind == "loop" && LoopName == other.LoopName && Lineage == other.Lineage;

    public static TextKey? Parse(string text)
    {
        var parts = Array.ConvertAll(text.Split('/'), Uri.UnescapeDataString);
        if (parts.Length < 3 || (parts[1] != "site" && Cell.Integer(parts[1]) is null))
        {
            return null;
        }

        var key = new TextKey(parts[0], Cell.Integer(parts[1]), parts[^1]);
        return parts switch
        {
            ["page", not "site", _] or ["value", _, _] or ["tag", not "site", "list"] => key,
            ["loop", _, var loop, var lineage, var rank, _] when Cell.Integer(rank) is { } number => key with
            {
                LoopName = loop,
                Lineage = lineage == "top" ? "" : lineage.Replace('.', ','),
                Rank = number,
            },
            _ => null,
        };
    }

    /// <summary>A short digest of a text. Those of the target and the source ride in the key's cell.</summary>
    public static string Stamp(string text) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(Comparable(text))), 0, StampLength / 2);

    /// <summary>A text without what spreadsheets change on their own.</summary>
    public static string Comparable(string text) =>
        text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');

    /// <summary>The part of a page that this text is.</summary>
    public PageRecord RecordOf(string lang, string text) =>
        Kind switch
        {
            "page" => new(lang, InternalId) { Cells = { [Name] = text } },
            "value" => new(lang, InternalId) { Values = { new(Name, text) } },
            "tag" => new(lang, InternalId) { Tags = [.. TagsIn(text)] },
            _ => new(lang, InternalId) { Loops = { new(LoopName, Lineage, Rank, Name, text) } },
        };

    public override string ToString()
    {
        string[] place =
            Kind == "loop" ? [LoopName, Lineage.Length == 0 ? "top" : Lineage.Replace(',', '.'), Cell.Text(Rank)] : [];
        string[] parts = [Kind, InternalId is null ? "site" : Cell.Text(InternalId), .. place, Name];
        return string.Join('/', parts.Select(Uri.EscapeDataString));
    }
}
