using System.Collections.Concurrent;

namespace PageLookup.Editing.Importing.Markdown;

/// <summary>
/// A folder of Markdown with no generator. Each folder is a section, and its index or README is its text.
/// </summary>
internal sealed class PlainSource(SourceFolder folder, string defaultLang) : MarkdownSource(folder)
{
    private static readonly string[] IndexNames = ["index", "_index", "readme"];

    private readonly ConcurrentDictionary<string, string> paths = [];

    protected override void Load()
    {
        var names = Folder.Names.FindAll(name => !name.Split('/').Any(segment => segment.StartsWith('.')));
        var content = names.FindAll(SourceFolder.IsContent);
        var languages = new FileLanguages(content, []);
        var langs = content.Select(name => languages.Split(name).Lang ?? defaultLang).Distinct().ToList();
        DefaultLang = langs.Count == 0 || langs.Contains(defaultLang) ? defaultLang : langs[0];
        Pages.AddRange(ReadEach(content, file => PageOf(file, languages)));

        var present = Pages.Select(page => (page.Lang, paths[page.Origin])).ToHashSet();
        var wanted = Pages.SelectMany(
            page => FilePaths.FoldersOf(paths[page.Origin]).Select(above => above + "/").Prepend(""),
            (page, path) => (page.Lang, path)
        );
        foreach (var (lang, path) in wanted.Where(present.Add).ToList())
        {
            Pages.Add(SourcePage.Section(lang, path, UrlOf(lang, path), TitleFor(path)));
        }

        JoinParents(page => paths.GetValueOrDefault(page.Origin, page.Key));
        if (content.Count > 0)
        {
            AddFiles(names.Except(content), content);
        }
    }

    private static bool IsInDrafts(string name) => name.Split('/').Contains("_drafts");

    // A folder whose pages are all hidden holds the files of those pages.
    private void AddFiles(IEnumerable<string> names, List<string> content)
    {
        var withPages = content.SelectMany(FilePaths.FoldersOf).ToHashSet();
        var withLivePages = Pages
            .Where(page => page is { IsLive: true, IsImplied: false })
            .SelectMany(page => FilePaths.FoldersOf(page.Origin));
        var hidden = withPages.Except(withLivePages).ToHashSet();
        foreach (var name in names)
        {
            if (IsInDrafts(name) || FilePaths.FoldersOf(name).Any(hidden.Contains))
            {
                Report.Skip(name, OfHiddenPage);
            }
            else
            {
                Files.Add((name, Folder.PathOf(name), name));
            }
        }
    }

    private static string TitleFor(string path) =>
        path.Length == 0 ? "Home" : TitleOf(Path.GetFileName(path.TrimEnd('/')));

    private string UrlOf(string lang, string path) =>
        SourceFolder.AsFolder($"{(lang == DefaultLang ? "" : lang.ToLowerInvariant())}/{path.Replace(' ', '-')}");

    private SourcePage PageOf(ContentFile file, FileLanguages languages)
    {
        var (shown, bare) = languages.Split(file.Name);
        var lang = file.Fields.Text("lang") ?? shown ?? DefaultLang;
        var isSection = IndexNames.Contains(Path.GetFileName(bare), StringComparer.OrdinalIgnoreCase);
        var path = paths[file.Name] = isSection ? SourceFolder.FolderOf(bare) : bare;
        var named = file.Fields.Text("slug") is { } slug && !isSection ? SourceFolder.FolderOf(path) + slug : path;
        var url = file.Fields.Text("url", "permalink") is { } given
            ? SourceFolder.Resolve("", given)
            : UrlOf(lang, named);
        var page = Describe(file, lang, path, url, TitleFor(path));
        return page with
        {
            IsSection = isSection,
            IsPost = !isSection && page.Date is not null,
            IsDraft = page.IsDraft || IsInDrafts(file.Name),
        };
    }
}
