namespace PageLookup;

/// <summary>A page: its rows of the pages, structure and lang tables, joined.</summary>
public sealed class Page
{
    private readonly Row? readersLanguage;

    internal Page(Site site, PageRow row)
    {
        Site = site;
        Row = row;
        PageId = SourceId = PageIds.Clean(row.StoredId);
        Lang = ContentLang = row.Lang.Length == 0 ? site.Settings.DefaultLang : row.Lang;
        InternalId = row.InternalId;
    }

    /// <summary>The row shown to readers of another language, for lack of a translation.</summary>
    internal Page(Site site, PageRow row, string fallbackId, Language language)
        : this(site, row)
    {
        PageId = fallbackId;
        Lang = language.Tag;
        readersLanguage = language.Columns;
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

    internal PageRow Row { get; }

    /// <summary>The pages that it was read with, if any.</summary>
    internal PageBatch? Batch { get; init; }

    /// <summary>The id of the page whose text this is, and so the canonical one.</summary>
    internal string SourceId { get; }

    /// <summary>Whether it is shown to the holder of a preview link, live or not.</summary>
    internal bool IsPreview { get; set; }

    internal bool IsFallback => readersLanguage is not null;

    /// <summary>
    /// Any column, in any letter case: a string, long, decimal, double or UTC <see cref="DateTime"/>, or null.
    /// </summary>
    public object? this[string column] => Cell.Public(Column(column));

    internal bool HasColumn(string name) => Row.Has(name);

    internal object? Column(string name)
    {
        if (name.Equals("pageId", StringComparison.OrdinalIgnoreCase))
        {
            return PageId;
        }

        return readersLanguage?.TryGet(name, ignoreCase: true, out var own) == true ? own : Row[name];
    }
}
