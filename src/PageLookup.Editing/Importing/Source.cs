using System.Collections.Concurrent;

namespace PageLookup.Editing.Importing;

/// <summary>An old URL that leads to a URL and not to one of the pages. With no URL, it is gone for good.</summary>
internal sealed record SourceRedirect(string From, string? Url, long? Status = null);

/// <summary>A page of the old site in one language, without its body.</summary>
/// <param name="Origin">What the report calls it: its file, or its number in an export.</param>
/// <param name="Lang">Its language, as the old site spells it.</param>
/// <param name="Key">What it has in common with its translations.</param>
/// <param name="PageId">Its old URL, decoded and without the leading slash.</param>
internal sealed record SourcePage(string Origin, string Lang, string Key, string PageId)
{
    public const string HomeKey = "";
    public const string NotFoundKey = "404";

    /// <summary>It changes if another page has it.</summary>
    public string PageId { get; set; } = PageId;

    /// <summary>The key of its parent, or null at the top.</summary>
    public string? ParentKey { get; set; }

    public string Title { get; init; } = "";

    public string? Description { get; init; }

    public DateTimeOffset? Date { get; init; }

    public DateTimeOffset? Modified { get; init; }

    public DateTimeOffset? Expires { get; init; }

    public long? Weight { get; init; }

    public bool IsDraft
    {
        get => field || Doubt is not null;
        init;
    }

    /// <summary>
    /// Why the old site may have hidden it, in words that follow "since". Such a page becomes a draft.
    /// </summary>
    public string? Doubt { get; set; }

    /// <summary>Whether it has a URL, but is in no menu, list or sitemap.</summary>
    public bool IsUnlisted { get; init; }

    public bool IsPost { get; init; }

    /// <summary>Whether it lists the pages below it.</summary>
    public bool IsSection { get; init; }

    /// <summary>The template that it needs, unless it is an ordinary page or section.</summary>
    public string? Template { get; init; }

    /// <summary>Whether its layout is that of the old site's search.</summary>
    public bool IsSearch { get; init; }

    /// <summary>Whether it has no text of its own yet.</summary>
    public bool IsStub { get; init; }

    /// <summary>Whether the old site made it with no file or item.</summary>
    public bool IsImplied { get; init; }

    public IReadOnlyList<string> Tags { get; init; } = [];

    public IReadOnlyList<string> Aliases { get; init; } = [];

    public IReadOnlyList<KeyValuePair<string, string>> Values { get; init; } = [];

    public bool IsLive => !IsDraft && !(Date > DateTimeOffset.UtcNow) && !(Expires < DateTimeOffset.UtcNow);

    public SourcePage With(string param, string value) =>
        this with
        {
            Values = [.. Values.Where(other => other.Key != param), new(param, value)],
        };

    public static SourcePage Section(string lang, string key, string pageId, string title) =>
        new($"{lang}:{key}/", lang, key, pageId)
        {
            Title = title,
            IsSection = true,
            IsImplied = true,
        };
}

/// <summary>
/// A site that is being moved in. Its bodies are read last, a few at a time, so they are never all in memory.
/// </summary>
internal abstract class Source
{
    /// <summary>Tells its pages from those of another site that has files of the same names.</summary>
    public string Name { get; protected set; } = "";

    public string DefaultLang { get; protected set; } = "";

    public List<SourcePage> Pages { get; } = [];

    /// <summary>The files to copy: the name of each in the source, its full path, and its path in the site.</summary>
    public List<(string Origin, string From, string To)> Files { get; } = [];

    public List<SourceRedirect> Redirects { get; } = [];

    public List<MenuRow> Menus { get; } = [];

    /// <summary>The first in the default language is the site's main one.</summary>
    public List<SourceFeed> Feeds { get; } = [];

    /// <summary>The files that became values, menus, feeds or redirects.</summary>
    public HashSet<string> ReadFiles { get; } = [];

    /// <summary>The shortcodes in the bodies that have been read, and whether each is closed anywhere.</summary>
    public ConcurrentDictionary<string, bool> Shortcodes { get; } = [];

    /// <summary>The folder of the old site's URLs, between two slashes.</summary>
    public string BasePath { get; private set; } = "/";

    /// <summary>Values for the whole site, such as its name.</summary>
    public List<(string Lang, string Param, string Value)> Values { get; } = [];

    public ImportReport Report { get; } = new();

    /// <summary>The value by which the site knows where a page came from.</summary>
    public string MarkOf(SourcePage page) => MarkOf(page.Origin);

    public string MarkOf(string origin) => $"{Name} {origin}".Trim();

    public void NoteShortcode(string name, bool isEnd) =>
        Shortcodes.AddOrUpdate(name, isEnd, (_, isClosed) => isClosed || isEnd);

    /// <summary>Gives these pages, in any order, each with its body as the filter <c>markdown</c> takes it.</summary>
    public abstract IEnumerable<(SourcePage Page, string Body)> Bodies(List<SourcePage> pages);

    /// <summary>Keeps a section that has no file of its own from showing before any page in it does.</summary>
    public void HideEmptySections()
    {
        var children = Pages.ToLookup(page => (page.Lang, page.ParentKey));
        IEnumerable<SourcePage> Below(SourcePage section) =>
            children[(section.Lang, section.Key)].SelectMany(page => page.IsImplied ? Below(page) : [page]);

        foreach (
            var (index, section) in Pages
                .Index()
                .Where(one => one.Item is { IsImplied: true, Key: not SourcePage.HomeKey })
                .ToList()
        )
        {
            var pages = Below(section).ToList();
            if (pages.Count > 0 && !pages.Exists(page => page.IsLive))
            {
                var first = pages
                    .Where(page => !page.IsDraft && page.Date > DateTimeOffset.UtcNow)
                    .Min(page => page.Date);
                Pages[index] = section with { IsDraft = first is null, Date = first };
            }
        }
    }

    protected void AddName(string lang, string? title, string? description)
    {
        if (title is not null)
        {
            Values.Add((lang, "sitename", title));
        }

        if (description is not null)
        {
            Values.Add((lang, "tagline", Markdown.MarkdownParts.Plain(description)!));
        }
    }

    protected void NoteFolderOf(string? baseUrl)
    {
        if (Uri.TryCreate(baseUrl, UriKind.Absolute, out var url) && url.AbsolutePath.Trim('/').Length > 0)
        {
            BasePath = url.AbsolutePath.TrimEnd('/') + "/";
            Report.Note($"The old site was in the folder {url.AbsolutePath}. To keep its URLs, end BaseUrl with that.");
        }
    }
}
