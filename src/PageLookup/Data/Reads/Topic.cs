using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace PageLookup.Data.Reads;

/// <summary>
/// Something that a query can read and an edit can change: a row, a set of rows, or the absence of one.
/// </summary>
/// <param name="Digest">
/// Stands for its kind and its key, and is the same in every process. Two topics with one digest only cost a render.
/// </param>
internal readonly record struct Topic(ulong Digest)
{
    private const ulong KindBits = 0xFFFF_0000_0000_0000;

    /// <summary>Stands for a language in <see cref="Column"/>, for a column that all languages share.</summary>
    public const string AnyLanguage = "";

    /// <summary>Stands for a column in <see cref="Column"/>, for the tags of the level's pages.</summary>
    public const string TagsColumn = "#tags";

    /// <summary>What a site's own SQL or code may have read. Every change touches it.</summary>
    public static readonly Topic Anything = Of(nameof(Anything));

    /// <summary>Which tags are in use, after an UPDATE has changed one.</summary>
    public static readonly Topic TagNames = Of(nameof(TagNames));

    /// <summary>What every response depends on, so that a CDN can be told to drop them all.</summary>
    public static readonly Topic Site = Of(nameof(Site));

    /// <summary>The coarser topic that stands for all of its kind, such as any body or any level's titles.</summary>
    public Topic Kind => new(Digest & KindBits);

    /// <summary>Any row of a table that is read whole.</summary>
    public static Topic Table(string role) => Of(nameof(Table), role);

    /// <summary>Whether a live page, a redirect or a file has this id, in any of its stored forms.</summary>
    public static Topic Id(string storedId) => Of(nameof(Id), storedId.TrimStart('/', '\\'));

    /// <summary>A page's structure row, and the ids and languages in which it is live.</summary>
    public static Topic Page(long internalId) => Of(nameof(Page), number: internalId);

    /// <summary>The cells of one translation, apart from its body.</summary>
    public static Topic Cells(long internalId, string lang) => Of(nameof(Cells), Folded(lang), internalId);

    public static Topic Body(long internalId, string lang) => Of(nameof(Body), Folded(lang), internalId);

    /// <summary>When one translation was last edited.</summary>
    public static Topic Date(long internalId, string lang) => Of(nameof(Date), Folded(lang), internalId);

    /// <summary>Which pages a language has.</summary>
    public static Topic Language(string lang) => Of(nameof(Language), Folded(lang));

    /// <summary>Which pages are in a level, or in it and below it, with their ids and their order.</summary>
    public static Topic Level(string lineage, bool isDeep) => Of(nameof(Level), lineage, isDeep ? 1 : 0);

    /// <summary>One column of those pages.</summary>
    public static Topic Column(string lineage, bool isDeep, string column, string lang) =>
        Of($"{nameof(Column)} {Folded(column)}", $"{lineage} {Folded(lang)}", isDeep ? 1 : 0);

    /// <summary>The values or the loops of a page, or with null the site-wide ones.</summary>
    public static Topic Content(string role, long? internalId, string lang) =>
        Of(role, Folded(lang), internalId ?? long.MinValue);

    /// <summary>Whether any page has values or loops of its own.</summary>
    public static Topic OwnContent(string role) => Of(nameof(OwnContent), role);

    public static Topic Tags(long internalId) => Of(nameof(Tags), number: internalId);

    /// <summary>How many pages have a tag.</summary>
    public static Topic Tag(string tag) => Of(nameof(Tag), Folded(tag));

    /// <summary>Which pages have a template.</summary>
    public static Topic Template(string name) => Of(nameof(Template), Folded(name));

    /// <summary>Whether an export writes this id as a folder.</summary>
    public static Topic Folder(string id) => Of(nameof(Folder), id);

    private static string Folded(string name) => name.Trim().ToLowerInvariant();

    private static Topic Of(string kind, string text = "", long number = 0)
    {
        var ofKind = Hash(kind, seed: 0);
        var ofKey = Hash(text, seed: (long)Hash(kind, seed: number));
        return new Topic((ofKind & KindBits) | (ofKey & ~KindBits));
    }

    private static ulong Hash(string text, long seed) =>
        XxHash3.HashToUInt64(MemoryMarshal.AsBytes(text.AsSpan()), seed);
}
