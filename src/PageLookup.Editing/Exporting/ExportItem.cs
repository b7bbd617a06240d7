using PageLookup.Editing.Exporting.Records;

namespace PageLookup.Editing.Exporting;

internal enum ItemKind
{
    /// <summary>The source is a stored pageId.</summary>
    Page,

    /// <summary>The source is the id under which a fallback page is shown.</summary>
    Fallback,

    /// <summary>The source is the path of a file page.</summary>
    FilePage,

    /// <summary>The source is the full path of a file to copy.</summary>
    Copy,

    /// <summary>The source is the path of a row of the files table.</summary>
    Stored,

    /// <summary>The source is a path that starts with the language, or with none for the default one.</summary>
    NotFound,

    /// <summary>The source is the URL that it leads to.</summary>
    Redirect,

    /// <summary>It has no file, only its rule.</summary>
    Rule,

    Sitemap,

    Robots,
}

/// <summary>One file of an export.</summary>
/// <param name="File">Its path within the folder, with forward slashes.</param>
/// <param name="Kind">How it is made.</param>
/// <param name="Source">What it is made from.</param>
internal sealed record ExportItem(string File, ItemKind Kind, string Source)
{
    /// <summary>
    /// For a page, its number. Pages are listed in this order, so that a run of them is read with one query.
    /// </summary>
    public long InternalId { get; init; }

    /// <summary>Whether it is left out, with no error, where another file has its place.</summary>
    public bool IsOptional { get; init; }

    /// <summary>For a redirect that a host can answer itself, its line in <c>_redirects</c>.</summary>
    public string? Rule { get; init; }

    /// <summary>Names its trace in the record of an export.</summary>
    public ulong Id => Traces.IdOf($"{(int)Kind}\n{File}\n{Source}");
}
