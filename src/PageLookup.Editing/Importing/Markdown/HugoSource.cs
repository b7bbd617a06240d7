using System.Collections.Concurrent;
using PageLookup.Editing.Exporting;
using PageLookup.Pages;
using PageLookup.Pages.Lists;

namespace PageLookup.Editing.Importing.Markdown;

/// <summary>A site of Hugo's.</summary>
internal sealed class HugoSource(SourceFolder folder, Fields configuration) : MarkdownSource(folder)
{
    private static readonly string[] PostSections = ["post", "posts", "blog", "news", "articles"];

    private readonly Dictionary<string, Fields> languages = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, HugoPath> paths = [];
    private readonly ConcurrentDictionary<(string Lang, string Taxonomy, string Term), bool> terms = [];
    private HashSet<string> sectionFolders = [];

    private List<string> Taxonomies =>
        configuration.ContainsKey("taxonomies")
            ? [.. configuration.Group("taxonomies").Values.OfType<string>()]
            : ["tags", "categories"];

    protected override string ContentPathOf(SourcePage page) =>
        paths.TryGetValue(page.Origin, out var path) ? path.Key : page.Key;

    protected override void Load()
    {
        ReadSettings();
        var content = Folder
            .Names.Select(name => (Name: name, Path: Locate(name)))
            .Where(file => file.Path is not null)
            .ToList();
        var pages = content.Select(file => file.Name).Where(IsPage).ToHashSet();
        var bundles = content
            .Where(file => pages.Contains(file.Name) && file.Path!.IsBundle)
            .Select(file => SourceFolder.FolderOf(file.Name))
            .ToHashSet();
        foreach (var (name, path) in content.Where(file => pages.Contains(file.Name)))
        {
            var owner = BundleOf(name, bundles);
            if (owner is null || (owner == SourceFolder.FolderOf(name) && path!.IsBundle))
            {
                paths[name] = path!;
            }
            else
            {
                Report.Skip(name, "It is a part of a page bundle, and had no URL of its own.");
            }
        }

        sectionFolders = [.. paths.Values.Where(path => path.IsSection).Select(path => path.Folder)];
        Pages.AddRange(ReadEach([.. paths.Keys], PageOf));
        AddImpliedSections();
        JoinParents(ContentPathOf);
        AddTermRedirects();
        AddResources(content.Where(file => !pages.Contains(file.Name)), bundles);
        AddStaticFiles();
    }

    private static string? BundleOf(string name, HashSet<string> bundles) =>
        FileClaims.FoldersOf(name).Select(above => above + "/").FirstOrDefault(bundles.Contains);

    // HTML with no front matter is published as it is.
    private bool IsPage(string name) =>
        SourceFolder.IsContent(name) && (!SourceFolder.IsHtml(name) || !Folder.StartsWithTag(name));

    private void ReadSettings()
    {
        Name = configuration.Text("baseURL", "title") ?? "";
        DefaultLang = configuration.Text("defaultContentLanguage") ?? "en";
        UseZone(configuration.Text("timeZone"));
        NoteFolderOf(configuration.Text("baseURL"));
        Report.Note("The theme is not converted, and the feeds, menus and data of the configuration are left out.");
        foreach (
            var lang in configuration
                .Group("languages")
                .Keys.Append(DefaultLang)
                .Where(lang => !languages.ContainsKey(lang))
        )
        {
            var own = languages[lang] = new Fields()
                .Merge(configuration)
                .Merge(configuration.Group("languages").Group(lang));
            AddName(lang, own.Text("title"), own.Group("params").Text("description") ?? own.Text("description"));
        }
    }

    private HugoUrls UrlsOf(string lang)
    {
        var hasPrefix =
            !lang.Equals(DefaultLang, StringComparison.OrdinalIgnoreCase)
            || configuration.Flag("defaultContentLanguageInSubdir") == true;
        return new HugoUrls(languages[lang], hasPrefix ? lang.ToLowerInvariant() + "/" : "");
    }

    /// <summary>
    /// The folders of content, the deepest first, each with its language and its place in that language's content.
    /// </summary>
    private List<(string Source, string Lang, string Target)> Roots =>
        field ??= [
            .. configuration
                .Group("module")
                .Groups("mounts")
                .Where(mount => $"{mount.Text("target")}/".StartsWith("content/", StringComparison.Ordinal))
                .Select(mount =>
                    (
                        Source: SourceFolder.AsFolder(mount.Text("source") ?? ""),
                        Lang: mount.Text("lang") ?? DefaultLang,
                        Target: SourceFolder.AsFolder(mount.Text("target")!["content".Length..])
                    )
                )
                .Concat(
                    languages
                        .OrderBy(one => !one.Key.Equals(DefaultLang, StringComparison.OrdinalIgnoreCase))
                        .Select(one =>
                            (
                                Source: SourceFolder.AsFolder(one.Value.Text("contentDir") ?? "content"),
                                Lang: one.Key,
                                Target: ""
                            )
                        )
                )
                .OrderByDescending(root => root.Source.Length),
        ];

    private HugoPath? Locate(string name)
    {
        var root = Roots.Find(one => name.StartsWith(one.Source, StringComparison.Ordinal));
        if (root.Source is null || name.Split('/').Any(segment => segment.StartsWith('.')) || name.EndsWith('~'))
        {
            return null;
        }

        var stem = Path.GetFileNameWithoutExtension(name);
        var hasSuffix = languages.ContainsKey(Path.GetExtension(stem).TrimStart('.'));
        var lang = languages.Keys.FirstOrDefault(key =>
            key.Equals(hasSuffix ? Path.GetExtension(stem)[1..] : root.Lang, StringComparison.OrdinalIgnoreCase)
        );
        var inside = root.Target + SourceFolder.FolderOf(name)[root.Source.Length..];
        return lang is null
            ? null
            : new HugoPath(lang, inside, hasSuffix ? Path.GetFileNameWithoutExtension(stem) : stem);
    }

    private SourcePage? PageOf(ContentFile file)
    {
        var (path, fields) = (paths[file.Name], file.Fields);
        var settings = languages[path.Lang];
        var render = (fields.ContainsKey("_build") ? fields.Group("_build") : fields.Group("build")).Text("render");
        if (fields.Flag("headless") == true || render is "never" or "false" or "link")
        {
            Report.Skip(file.Name, "It is headless, and had no URL of its own.");
            return null;
        }

        var sections = FileClaims
            .FoldersOf(path.Key)
            .Where((above, depth) => depth == 0 || sectionFolders.Contains(above + "/"))
            .Select(Path.GetFileName);
        var url = UrlsOf(path.Lang)
            .Of(path, fields, fields.Date(Zone, "date", "publishDate", "pubdate", "lastmod"), sections!);
        var untitled =
            path.Key.Length == 0 ? settings.Text("title") ?? "Home" : TitleOf(Path.GetFileName(path.Key.TrimEnd('/')));
        var page = Describe(file, path.Lang, path.Key, url, untitled);
        var isOff =
            settings.Flag("disabled") == true
            || configuration.List("disableLanguages").Contains(path.Lang, StringComparer.OrdinalIgnoreCase);
        var isInPosts = PostSections.Concat(settings.Group("params").List("mainSections")).Contains(path.Section);
        var tagged = Taxonomies
            .SelectMany(taxonomy => fields.List(taxonomy), (taxonomy, term) => (path.Lang, taxonomy, term))
            .ToList();
        tagged.ForEach(term =>
            terms.AddOrUpdate(term, page.IsLive && !isOff, (_, isUsed) => isUsed || (page.IsLive && !isOff))
        );
        return page with
        {
            Key = path.Key.Length == 0 ? SourcePage.HomeKey : page.Key,
            IsSection = path.IsSection,
            IsPost = !path.IsSection && isInPosts && page.Date is not null,
            IsDraft = page.IsDraft || isOff,
            Aliases = [.. page.Aliases.SelectMany(alias => UrlsOf(path.Lang).OfAlias(alias, path.Section))],
            Tags = [.. page.Tags.Union(tagged.Select(term => term.term))],
        };
    }

    // Hugo makes a home for each language, and a section for each top folder that has content.
    private void AddImpliedSections()
    {
        var present = Pages.Select(page => (page.Lang, ContentPathOf(page))).ToHashSet();
        var wanted = Pages
            .Select(page => paths[page.Origin])
            .SelectMany(path => new[] { (path.Lang, ""), (path.Lang, SourceFolder.AsFolder(path.Section)) });
        foreach (var (lang, inside) in wanted.Where(present.Add).ToList())
        {
            var url = UrlsOf(lang).Of(new HugoPath(lang, inside, "_index"), [], null, [inside]);
            var title = inside.Length == 0 ? languages[lang].Text("title") ?? "Home" : TitleOf(inside.TrimEnd('/'));
            Pages.Add(SourcePage.Section(lang, inside, url, title));
        }
    }

    // The home's list shows all the pages that have a tag.
    private void AddTermRedirects()
    {
        foreach (var home in Pages.Where(page => page.Key == SourcePage.HomeKey))
        {
            var urls = UrlsOf(home.Lang);
            var used = terms.Where(term => term.Value && term.Key.Lang == home.Lang).Select(term => term.Key).Order();
            Redirects.AddRange(
                used.Select(term =>
                    (
                        urls.OfTerm(term.Taxonomy, term.Term),
                        "/" + PageIds.Encode(new Listing(term.Term).PathUnder(home.PageId))
                    )
                )
            );
            Redirects.AddRange(
                Taxonomies.Select(taxonomy => (urls.OfTerm(taxonomy, ""), "/" + PageIds.Encode(home.PageId)))
            );
        }
    }

    // A bundle's files are published beside each translation of its page, and any other file at its own path.
    private void AddResources(IEnumerable<(string Name, HugoPath? Path)> resources, HashSet<string> bundles)
    {
        var owners = Pages
            .Where(page => !page.IsImplied && (page.IsSection || paths[page.Origin].IsBundle))
            .ToLookup(page => SourceFolder.FolderOf(page.Origin));
        foreach (var (name, path) in resources)
        {
            var bundle = BundleOf(name, bundles) ?? SourceFolder.FolderOf(name);
            var folders = owners[bundle]
                .Select(page =>
                    page.PageId.EndsWith(".html", StringComparison.Ordinal) ? page.PageId[..^5] + "/" : page.PageId
                );
            var targets = folders
                .Select(start => start + name[bundle.Length..])
                .DefaultIfEmpty(path!.Folder + Path.GetFileName(name));
            Files.AddRange(targets.Select(target => (name, Folder.PathOf(name), target)));
        }
    }

    private void AddStaticFiles()
    {
        var folders = languages
            .Values.SelectMany(own => own.List("staticDir").DefaultIfEmpty("static"))
            .Distinct()
            .Select(SourceFolder.AsFolder);
        foreach (var start in folders)
        {
            var names = Folder.Names.Where(name => name.StartsWith(start, StringComparison.Ordinal));
            Files.AddRange(names.Select(name => (name, Folder.PathOf(name), name[start.Length..])));
        }
    }
}
