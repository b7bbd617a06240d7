using PageLookup.Data;
using PageLookup.Pages;

namespace PageLookup;

/// <summary>A page: its rows of the pages, structure and lang tables, joined.</summary>
public sealed class Page
{
    private readonly Row? readersLanguage;

    internal Page(Site site, Row row, string storedId)
    {
        Site = site;
        Row = row;
        PageId = SourceId = PageIds.Clean(row["pageId"] is null ? storedId : row.Text("pageId"));
        Lang = ContentLang = row["lang"] is null ? site.Settings.DefaultLang : row.Text("lang");
        InternalId = row.Number("internalId") ?? 0;
    }

    /// <summary>The row shown to readers of another language, for lack of a translation.</summary>
    internal Page(Site site, Row row, string fallbackId, Language language)
        : this(site, row, fallbackId)
    {
        PageId = fallbackId;
        Lang = language.Tag;
        readersLanguage = language.Row;
    }

    /// <summary>The page's path, without the leading slash and not percent-encoded.</summary>
    public string PageId { get; }

    /// <summary>The language of the page's menus and values.</summary>
    public string Lang { get; }

    /// <summary>The language of the page's own text. It differs from <see cref="Lang"/> on a fallback page.</summary>
    public string ContentLang { get; }

    /// <summary>The number that the page has in every language.</summary>
    public long InternalId { get; }

    internal Site Site { get; }

    internal Row Row { get; }

    /// <summary>The pages that it was read with, if any.</summary>
    internal PageBatch? Batch { get; init; }

    /// <summary>The id of the page whose text this is, and so the canonical one.</summary>
    internal string SourceId { get; }

    internal bool IsFallback => readersLanguage is not null;

    internal string Template => Row.Text("template");

    internal string Lineage => Data.Lineage.Normalize(Cell.Text(Structure("lineage")));

    internal long Rank => Cell.Integer(Structure("rank")) ?? 0;

    internal DateTimeOffset LiveUntil => Cell.Instant(Row[PageRepository.Until]) ?? DateTimeOffset.MaxValue;

    /// <summary>The columns that can be top-level template variables.</summary>
    internal IEnumerable<string> Variables =>
        Row.Names.Where(name => !name.StartsWith(PageRepository.Hidden, StringComparison.Ordinal));

    /// <summary>Any column, in any letter case: a string, long, decimal, double or UTC <see cref="DateTime"/>, or null.</summary>
    public object? this[string column] => Cell.Public(Column(column));

    internal object? Column(string name)
    {
        if (name.Equals("pageId", StringComparison.OrdinalIgnoreCase))
        {
            return PageId;
        }

        if (readersLanguage?.IndexOf(name, ignoreCase: true) is >= 0 and var own)
        {
            return readersLanguage[own];
        }

        return Row.IndexOf(name, ignoreCase: true) is >= 0 and var index ? Row[index] : Structure(name);
    }

    // An application's own page query does not label its columns.
    private object? Structure(string name) => Row[PageRepository.Hidden + name] ?? Row[name];
}
