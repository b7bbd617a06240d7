using System.Collections.Concurrent;

namespace PageLookup.Editing;

/// <summary>What an import did, or would do.</summary>
public sealed class ImportReport
{
    /// <summary>The reason for a file that is rightly ignored.</summary>
    internal const string NoContent = "It is no content, and no file that the site publishes as it is.";

    private readonly List<(string Name, string Reason)> skipped = [];
    private readonly List<string> notes = [];
    private readonly List<string> standIns = [];
    private readonly ConcurrentDictionary<(string Text, string Page), bool> notedPages = [];
    private readonly ConcurrentDictionary<string, int> tags = new(StringComparer.Ordinal);

    internal ImportReport() { }

    /// <summary>How many files or items became pages.</summary>
    public int Pages { get; internal set; }

    /// <summary>How many homes and sections were added that had no file or item.</summary>
    public int ImpliedPages { get; internal set; }

    /// <summary>How many files were copied.</summary>
    public int Files { get; internal set; }

    /// <summary>How many redirects were added.</summary>
    public int Redirects { get; internal set; }

    /// <summary>Every other file or item, with the reason.</summary>
    public IReadOnlyList<(string Name, string Reason)> Skipped => skipped;

    /// <summary>What the site's owner should know or do.</summary>
    public IReadOnlyList<string> Notes => notes;

    /// <summary>The templates that were written for shortcodes, and still want a designer.</summary>
    public IReadOnlyList<string> StandIns => standIns;

    /// <summary>How many URLs the built site has, or null if none was given.</summary>
    public int? OldUrls { get; internal set; }

    /// <summary>Those of them that do not answer.</summary>
    public IReadOnlyList<string> LostUrls { get; internal set; } = [];

    /// <summary>The tags that are left in the bodies as text, with how often each is used.</summary>
    public IReadOnlyDictionary<string, int> TagsWithoutTemplate => tags;

    /// <summary>The URLs of the media that an export names but does not hold.</summary>
    public IReadOnlyList<string> Media { get; internal set; } = [];

    /// <summary>How many pages that were imported before have changed, moved or gone in the old site since.</summary>
    public int DifferingPages { get; internal set; }

    /// <summary>The ids of the edits that it made. A revert of those takes its rows back.</summary>
    public (long First, long Last)? Edits { get; internal set; }

    internal void Skip(string name, string reason)
    {
        lock (skipped)
        {
            skipped.Add((name, reason));
        }
    }

    /// <summary>Those of the skipped files that could not be read.</summary>
    internal ConcurrentBag<(string Name, string Reason)> Broken { get; } = [];

    internal void SkipBroken(string name, string reason)
    {
        Broken.Add((name, reason));
        Skip(name, reason);
    }

    internal void Note(string text)
    {
        lock (notes)
        {
            notes.Add(text);
        }
    }

    /// <summary>Adds a page to the note that starts with a text.</summary>
    internal void NotePage(string text, string page) => notedPages[(text, page)] = true;

    internal void AddStandIn(string template) => standIns.Add(template);

    internal void CountTag(string name) => tags.AddOrUpdate(name, 1, (_, count) => count + 1);

    // Files are read side by side, so their order is one of chance.
    internal void Sort()
    {
        skipped.Sort((one, other) => string.CompareOrdinal(one.Name, other.Name));
        foreach (var pages in notedPages.Keys.GroupBy(note => note.Text, note => note.Page))
        {
            notes.Add($"{pages.Key} {string.Join(", ", pages.Order(StringComparer.Ordinal))}.");
        }

        notes.Sort(StringComparer.Ordinal);
    }
}
