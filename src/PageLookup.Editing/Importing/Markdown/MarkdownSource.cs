using System.Collections.Concurrent;
using System.Globalization;
using System.Text.RegularExpressions;
using PageLookup.Rendering;

namespace PageLookup.Editing.Importing.Markdown;

/// <summary>A content file, as far as its front matter goes.</summary>
/// <param name="Name">Its name in the source.</param>
/// <param name="Fields">Its front matter.</param>
/// <param name="HasFields">Whether it has any.</param>
/// <param name="IsEmpty">Whether it has no body.</param>
/// <param name="Heading">The heading that its body starts with, if any.</param>
internal sealed record ContentFile(string Name, Fields Fields, bool HasFields, bool IsEmpty, string? Heading)
{
    /// <summary>A shortcode or a Liquid tag in its body that may keep its text from some readers.</summary>
    public string? RestrictingTag { get; init; }
}

/// <summary>What the sites of Hugo and Jekyll, and plain folders of Markdown, have in common.</summary>
internal abstract partial class MarkdownSource(SourceFolder folder) : Source
{
    private const int BatchSize = 500;
    private const int BrokenFilesShown = 20;

    /// <summary>Why a file that belongs to a page is not copied.</summary>
    protected const string OfHiddenPage = "It belongs to a page that is not live. Copy it when you publish that page.";

    private static readonly HashSet<string> UnderstoodFields = new(StringComparer.OrdinalIgnoreCase)
    {
        "title",
        "description",
        "date",
        "publishDate",
        "pubdate",
        "lastmod",
        "last_modified_at",
        "expiryDate",
        "unpublishdate",
        "draft",
        "published",
        "weight",
        "tags",
        "categories",
        "slug",
        "url",
        "permalink",
        "aliases",
        "redirect_from",
        "lang",
        "translationKey",
        "layout",
    };

    private readonly ConcurrentDictionary<string, bool> titledByHeading = [];

    protected SourceFolder Folder => folder;

    protected TimeZoneInfo Zone { get; private set; } = TimeZoneInfo.Utc;

    /// <summary>Reads the site in a folder, as whichever kind it is.</summary>
    public static MarkdownSource Read(string root, string defaultLang)
    {
        var folder = new SourceFolder(root);
        MarkdownSource source =
            HugoConfiguration.Read(folder) is { } hugo ? new HugoSource(folder, hugo)
            : JekyllSource.IsIn(folder) ? new JekyllSource(folder, defaultLang)
            : new PlainSource(folder, defaultLang);
        source.Load();
        if (source.Pages.TrueForAll(page => page.IsImplied) && source.Redirects.Count == 0)
        {
            var skipped = source
                .Report.Skipped.Order()
                .Take(BrokenFilesShown)
                .Select(file => Wording.OneLine($"{file.Name}: {file.Reason}"));
            var outcome =
                source.Report.Skipped.Count == 0
                    ? $"{root} has no Markdown or HTML content."
                    : $"No file of {root} could become a page, so nothing was imported.";
            throw new EditingException(string.Join(Environment.NewLine, skipped.Append(outcome)));
        }

        new HostRedirects(folder, source).Add();
        source.SkipTheRest();
        source.NoteGuessedEncodings();
        return source;
    }

    public override IEnumerable<(SourcePage Page, string Body)> Bodies(List<SourcePage> pages)
    {
        var links = new SourceLinks(this, ContentPathOf);
        var runTags = TagsOf(links);
        (SourcePage, string) Convert(SourcePage page)
        {
            var typed = FieldParser.Split(folder.Read(page.Origin), needsFields: false).Body;
            var text = runTags(
                page,
                titledByHeading.ContainsKey(page.Origin) ? FirstHeading().Replace(typed, "") : typed
            );
            var body = MarkdownParts.RewriteLinks(text, SourceFolder.IsHtml(page.Origin), link =>
                links.Link(page, link)
            );
            return (page, SourceFolder.IsHtml(page.Origin) ? HtmlBodies.Wrap(body) : body.TrimStart('\n').TrimEnd());
        }

        return pages.Chunk(BatchSize).SelectMany(batch => batch.AsParallel().AsOrdered().Select(Convert).ToList());
    }

    /// <summary>Gives what rewrites the generator's own markup in a page's body.</summary>
    protected virtual Func<SourcePage, string, string> TagsOf(SourceLinks links) =>
        new HugoShortcodes(this, links, ParamOf).Convert;

    /// <summary>A parameter of the whole site in a language.</summary>
    protected virtual string? ParamOf(string lang, string name) => null;

    protected abstract void Load();

    /// <summary>The name by which other pages refer to a page's file.</summary>
    protected virtual string ContentPathOf(SourcePage page) => page.Origin;

    protected void UseZone(string? name) =>
        Zone = name is not null && TimeZoneInfo.TryFindSystemTimeZoneById(name, out var zone) ? zone : Zone;

    /// <summary>
    /// Reads content files side by side, and makes something of each. A broken one is reported and left out.
    /// </summary>
    protected List<T> ReadEach<T>(IEnumerable<string> names, Func<ContentFile, T?> make)
        where T : class => [.. names.AsParallel().AsOrdered().Select(name => TryRead(name, make)).OfType<T>()];

    /// <summary>The front matter of a file, or null if it cannot be read. Its own page reports that.</summary>
    protected Fields? FieldsOf(string name)
    {
        try
        {
            return FieldParser.Split(folder.Read(name)).Fields ?? [];
        }
        catch (Exception error) when (error is BrokenFileException or IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    /// <summary>A page with what its front matter says.</summary>
    protected SourcePage Describe(
        ContentFile file,
        string lang,
        string key,
        string pageId,
        string untitled,
        params char[] separators
    )
    {
        var fields = file.Fields;
        if (file.Heading is not null && (fields.Text("title") ?? file.Heading) == file.Heading)
        {
            titledByHeading[file.Name] = true;
        }

        var others = fields.Where(field => field.Value is not (null or "") && !UnderstoodFields.Contains(field.Key));
        return new SourcePage(
            file.Name,
            lang,
            fields.Text("translationKey") is { } shared ? "key:" + shared : key,
            pageId
        )
        {
            Title = fields.Text("title") ?? file.Heading ?? untitled,
            Description = MarkdownParts.Plain(fields.Text("description", "summary", "excerpt")),
            Date = fields.Date(Zone, "publishDate", "pubdate", "date"),
            Modified = fields.Date(Zone, "lastmod", "last_modified_at"),
            Expires = fields.Date(Zone, "expiryDate", "unpublishdate"),
            Weight = Cell.Integer(fields.Text("weight", "nav_order", "order")),
            IsDraft = fields.Flag("draft") == true || fields.Flag("published") == false,
            Doubt = DoubtOf(file),
            IsSearch = fields.Text("layout", "type") == "search",
            IsStub = file.IsEmpty || fields.Flag("untranslated") == true,
            Tags =
            [
                .. fields
                    .List("tags", separators)
                    .Union(fields.List("categories", separators))
                    .Union(fields.List("category"))
                    .Union(fields.List("tag")),
            ],
            Aliases =
            [
                .. fields.List("aliases").Select(alias => AliasOf(pageId, alias)),
                .. fields.List("redirect_from").Select(alias => AliasOf("", alias)).SelectMany(WithItsFile),
            ],
            Values = [.. others.Select(field => KeyValuePair.Create(field.Key, Fields.TextOf(field.Value)))],
        };
    }

    /// <summary>Gives each page the nearest section above its path as its parent.</summary>
    protected void JoinParents(Func<SourcePage, string> pathOf)
    {
        var sections = Pages.Where(page => page.IsSection).ToLookup(pathOf, page => page.Key);
        foreach (var page in Pages.Where(page => page.ParentKey is null))
        {
            var above = FilePaths.FoldersOf(pathOf(page).TrimEnd('/')).Reverse();
            page.ParentKey = above
                .Select(path => sections[path + "/"].FirstOrDefault())
                .FirstOrDefault(key => key is not null);
        }
    }

    public static string TitleOf(string name) =>
        Letters.Capitalize(name.Replace('-', ' ').Replace('_', ' '), CultureInfo.InvariantCulture);

    private static string? DoubtOf(ContentFile file)
    {
        if (Array.Find(["draft", "published"], file.Fields.IsUnreadableFlag) is { } flag)
        {
            return $"its {flag} is neither true nor false";
        }

        var fields = file.Fields.Concat(file.Fields.Group("params"));
        var restricting = fields
            .FirstOrDefault(field => Restrictions.IsLikelyField(field.Key, Fields.TextOf(field.Value)))
            .Key;
        if (restricting is not null)
        {
            return $"the key {restricting} may have restricted it";
        }

        return file.RestrictingTag is { } tag ? $"the tag {tag} may have restricted a part of it" : null;
    }

    private static string[] WithItsFile(string alias) =>
        alias is "" or [.., '/'] || Path.HasExtension(alias) ? [alias] : [alias, alias + ".html"];

    private static string AliasOf(string pageId, string alias) =>
        SourceFolder.UrlOf(
            SourceFolder.Resolve(
                SourceFolder.FolderOf(pageId.TrimEnd('/')),
                Uri.UnescapeDataString(alias.Split('#')[0])
            )
        );

    private T? TryRead<T>(string name, Func<ContentFile, T?> make)
        where T : class
    {
        var text = "";
        try
        {
            text = folder.Read(name);
            var (fields, body) = FieldParser.Split(text);
            var heading = FirstHeading().Match(body) is { Success: true } found
                ? found.Groups["text"].Value.Trim()
                : null;
            var closed = ClosingTag().Matches(body).Select(tag => tag.Groups["name"].Value);
            return make(
                new ContentFile(name, fields ?? [], fields is not null, string.IsNullOrWhiteSpace(body), heading)
                {
                    RestrictingTag = closed.FirstOrDefault(Restrictions.IsLikelyTag),
                }
            );
        }
        catch (FormatException error)
        {
            var line =
                text.AsSpan(0, Math.Max(text.IndexOf(error.Message, StringComparison.Ordinal), 0)).Count('\n') + 1;
            Report.SkipBroken(name, $"Line {line}: '{error.Message}' is not a date such as 2027-03-01.");
        }
        catch (Exception error) when (error is BrokenFileException or IOException or UnauthorizedAccessException)
        {
            Report.SkipBroken(name, error.Message);
        }

        return null;
    }

    private void NoteGuessedEncodings()
    {
        if (!folder.NotUnicode.IsEmpty)
        {
            var names = string.Join(", ", folder.NotUnicode.Keys.Order(StringComparer.Ordinal));
            Report.Note($"Not in UTF-8, and read as Windows-1252, so look at their letters: {names}.");
        }
    }

    private void SkipTheRest()
    {
        var used = Pages
            .Select(page => page.Origin)
            .Concat(Files.Select(file => file.Origin))
            .Concat(ReadFiles)
            .Concat(Report.Skipped.Select(file => file.Name));
        folder.Names.Except(used).ToList().ForEach(name => Report.Skip(name, ImportReport.NoContent));
        folder.Links.ForEach(name => Report.Skip(name, "It is a link, and none is followed."));
    }

    [GeneratedRegex(@"(\{\{[<%]\s*/\s*|\{%-?\s*end)(?<name>\w[\w/-]*)")]
    private static partial Regex ClosingTag();

    [GeneratedRegex(@"\A\s*# +(?<text>[^\n]+)")]
    private static partial Regex FirstHeading();
}
