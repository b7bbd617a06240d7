using PageLookup.Editing.Exporting.Records;

namespace PageLookup.Editing;

/// <summary>What an export did.</summary>
public sealed class ExportResult
{
    private readonly Lock counting = new();
    private readonly SortedSet<string> leftOut = new(StringComparer.Ordinal);

    internal ExportResult() { }

    /// <summary>How many files were written.</summary>
    public long Files { get; private set; }

    /// <summary>How many files were left untouched, since they were as they should be.</summary>
    public long Unchanged { get; private set; }

    /// <summary>How many files were made, whether or not they came out as they were.</summary>
    public long Rendered { get; private set; }

    /// <summary>Why every file was made although the folder had an earlier export, as a clause, or else null.</summary>
    public string? WhyAllWereRendered { get; internal set; }

    /// <summary>How many files of an earlier export were removed.</summary>
    public int Removed { get; internal set; }

    /// <summary>
    /// How many pages depend on their visitor when they are served. Their files are as for no visitor.
    /// </summary>
    public long PrivatePages { get; private set; }

    /// <summary>How many of those show search results, which a static host cannot give.</summary>
    public long SearchPages { get; private set; }

    /// <summary>How many pages show a form, whose posts a static host cannot take.</summary>
    public long FormPages { get; private set; }

    /// <summary>
    /// The next instant at which a page is published or withdrawn, after which the files are out of date.
    /// </summary>
    public DateTimeOffset? ExpiresAt { get; internal set; }

    /// <summary>A sentence for each static file or picture that is not in the export, which says why.</summary>
    public IReadOnlyCollection<string> LeftOut => leftOut;

    internal void LeaveOut(string sentence)
    {
        lock (counting)
        {
            leftOut.Add(sentence);
        }
    }

    internal void Add(ServerNeeds needs, bool isRendered, bool isWritten)
    {
        lock (counting)
        {
            Files += isWritten ? 1 : 0;
            Unchanged += isWritten ? 0 : 1;
            Rendered += isRendered ? 1 : 0;
            PrivatePages += needs.HasFlag(ServerNeeds.Visitor) ? 1 : 0;
            SearchPages += needs.HasFlag(ServerNeeds.Search) ? 1 : 0;
            FormPages += needs.HasFlag(ServerNeeds.Form) ? 1 : 0;
        }
    }
}
