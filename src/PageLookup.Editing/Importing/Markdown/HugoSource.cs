using System.Collections.Concurrent;

namespace PageLookup.Editing.Importing.Markdown;

/// <summary>A site of Hugo's.</summary>
internal sealed class HugoSource(SourceFolder folder, Fields configuration) : MarkdownSource(folder)
{
    private static readonly string[] PostSections = ["post", "posts", "blog", "news", "articles"];
    private static readonly string[] OtherFormats =
    [
        ".adoc",
        ".asciidoc",
        ".ad",
        ".org",
        ".rst",
        ".pdc",
        ".pandoc",
        ".gotmpl",
    ];

    private readonly Dictionary<string, Fields> languages = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, HugoPath> paths = [];

    private readonly ConcurrentDictionary<string, bool> withPublicFiles = [];
    private readonly ConcurrentBag<(string Lang, string Origin, string Menu, SourceLink Link)> menuEntries = [];
    private HashSet<string> sectionFolders = [];
    private HugoCascade cascade = new([]);

    private HugoMounts Mounts => field ??= new HugoMounts(configuration, languages, DefaultLang);

    protected override string ContentPathOf(SourcePage page) =>
        paths.TryGetValue(page.Origin, out var path) ? path.Key : page.Key;

    protected override string? ParamOf(string lang, string name)
    {
        var steps = name.Split('.');
        return steps[..^1]
            .Aggregate(languages[lang].Group("params"), (group, step) => group.Group(step))
            .Text(steps[^1]);
    }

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
        var sections = paths
            .Where(file => file.Value.IsSection)
            .DistinctBy(file => (file.Value.Lang, file.Value.Folder));
        cascade = new HugoCascade(
            sections.ToDictionary(file => (file.Value.Lang, file.Value.Folder), file => FieldsOf(file.Key))
        );
        var terms = new HugoTerms(this, configuration);
        Pages.AddRange(ReadEach([.. paths.Keys], file => PageOf(file, terms)));
        HideBelowHiddenSections();
        AddImpliedSections();
        JoinParents(ContentPathOf);
        terms.JoinSpellings();
        ListPostsOfSubsections();
        AddExtras();
        foreach (var home in Pages.Where(page => page.Key == SourcePage.HomeKey))
        {
            terms.AddLists(home, UrlsOf(home.Lang), languages[home.Lang]);
        }
        AddResources(content.Where(file => !pages.Contains(file.Name)), bundles);
        AddStaticFiles();
    }

    private static string? BundleOf(string name, HashSet<string> bundles) =>
        FilePaths.FoldersOf(name).Select(above => above + "/").FirstOrDefault(bundles.Contains);

    // HTML with no front matter is published as it is.
    private bool IsPage(string name) =>
        SourceFolder.IsContent(name) && (!SourceFolder.IsHtml(name) || !Folder.StartsWithTag(name));

    private void ReadSettings()
    {
        Name = configuration.Text("baseURL", "title") ?? "";
        DefaultLang = configuration.Text("defaultContentLanguage") ?? "en";
        UseZone(configuration.Text("timeZone"));
        NoteFolderOf(configuration.Text("baseURL"));
        if (LanguageTag.Parse(DefaultLang) is null && !configuration.Group("languages").ContainsKey(DefaultLang))
        {
            throw new EditingException(
                $"The defaultContentLanguage '{DefaultLang}' is no language tag such as en or pt-BR, "
                    + "so nothing was imported."
            );
        }

        if (
            configuration.Group("markup").Group("goldmark").Group("parser").Text("autoHeadingIDType", "autoIDType")
            is { } ids
                and not "github"
        )
        {
            Report.Note($"Headings get GitHub's ids and not those of {ids}, so a link to one may miss it.");
        }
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
            if (configuration.Group("languages").Group(lang).Text("baseURL") is { } domain)
            {
                Report.Note($"The language {lang} had a domain of its own. Set Languages:{lang}:BaseUrl to {domain}.");
            }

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

    private HugoMount? MountOf(string name) => Mounts.Content.Find(mount => Mounts.Holds(mount, name));

    private HugoPath? Locate(string name)
    {
        var isHidden = name.Split('/').Any(segment => segment is ['.' or '#', ..] or [.., '~']);
        if (MountOf(name) is not { } root || isHidden)
        {
            return null;
        }

        // A pattern that names a folder leaves out all that is in it.
        if (FilePaths.FoldersOf(name).Append(name).Select(Folder.PathOf).Any(Mounts.Ignores))
        {
            Report.Skip(name, "The configuration's ignoreFiles names it.");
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

    private SourcePage? PageOf(ContentFile file, HugoTerms terms)
    {
        var path = paths[file.Name];
        var settings = languages[path.Lang];
        var (inherited, unknownTest) = cascade.Apply(path, file.Fields, settings);
        var fields = HugoDates.Resolve(
            inherited,
            settings.Group("frontmatter"),
            Path.GetFileName(path.Key.TrimEnd('/'))
        );
        var hiding = new HugoHiding(settings, path, fields);

        var sections = FilePaths
            .FoldersOf(path.Key)
            .Where((above, depth) => depth == 0 || sectionFolders.Contains(above + "/"))
            .Select(Path.GetFileName);
        var url = UrlsOf(path.Lang).Of(path, fields, fields.Date(Zone, "date"), sections!);
        var untitled =
            path.Key.Length == 0 ? settings.Text("title") ?? "Home" : TitleOf(Path.GetFileName(path.Key.TrimEnd('/')));
        var page = Describe(file with { Fields = fields }, path.Lang, path.Key, url, untitled);
        page = page with
        {
            IsDraft = page.IsDraft || hiding.IsTurnedOff,
            IsUnlisted = hiding.IsUnlisted,
            Doubt = page.Doubt ?? hiding.Doubt() ?? DoubtOf(file.Name, unknownTest),
        };
        withPublicFiles[file.Name] = page.IsLive && hiding.PublishesFiles;
        if (hiding.HasNoUrl)
        {
            Report.Skip(file.Name, "It is headless, and had no URL of its own.");
            return null;
        }

        foreach (var (menu, link) in page.IsLive ? HugoExtras.EntriesOf(page, fields) : [])
        {
            menuEntries.Add((path.Lang, file.Name, menu, link));
        }

        // Older versions of Hugo end a title such as C++ with a hyphen.
        string[] older = page.Title.EndsWith('+') && url.EndsWith('/') ? [url[..^1] + "-/"] : [];

        // An entry's id in Hugo's feeds is its URL.
        var start = settings.Text("baseURL")?.TrimEnd('/');
        page =
            page.Date is null || path.IsSection
                ? page
                : page.With(ServicePages.FeedId, $"{start}/{ServicePages.InFeed(url)}");
        return page with
        {
            Key = path.Key.Length == 0 ? SourcePage.HomeKey : page.Key,
            IsSection = path.IsSection,
            IsPost = !path.IsSection && IsInPosts(path.Lang, path.Section) && page.Date is not null,
            Aliases = [.. page.Aliases.SelectMany(alias => UrlsOf(path.Lang).OfAlias(alias, path.Section)), .. older],
            Tags = [.. page.Tags.Union(terms.Read(path.Lang, fields))],
        };
    }

    private bool IsInPosts(string lang, string section) =>
        PostSections.Concat(languages[lang].Group("params").List("mainSections")).Contains(section);

    private void ListPostsOfSubsections()
    {
        var parents = Pages.Where(page => page.IsSection).Select(page => (page.Lang, page.ParentKey)).ToHashSet();
        foreach (
            var (index, page) in Pages.Index().Where(one => parents.Contains((one.Item.Lang, one.Item.Key))).ToList()
        )
        {
            if (IsInPosts(page.Lang, PageIds.FirstSegment(ContentPathOf(page))))
            {
                Pages[index] = page.With("list_deep", "true");
            }
        }
    }

    private void AddExtras()
    {
        var extras = new HugoExtras(this, Folder, languages);
        var entries = menuEntries.OrderBy(entry => entry.Origin, StringComparer.Ordinal);
        extras.AddMenus(
            entries.ToLookup(entry => entry.Lang, entry => (entry.Menu, entry.Link)),
            new SourceLinks(this, ContentPathOf),
            lang => UrlsOf(lang).Prefix
        );
        extras.AddStringsAndData(configuration);
        extras.AddFeedsAndSitemaps();
    }

    private string? DoubtOf(string name, string? unknownTest)
    {
        if (unknownTest is not null)
        {
            return $"a cascade's target has the key {unknownTest}, which is not understood";
        }

        if (MountOf(name)!.UnknownKey is { } key)
        {
            return $"its mount has the key {key}, which is not understood";
        }

        return cascade.SectionsOf(paths[name]).Contains(null) ? "a section above it cannot be read" : null;
    }

    // Older versions of Hugo leave out all that is in a section which is not live, and newer ones do not.
    private void HideBelowHiddenSections()
    {
        var sections = Pages.Where(page => page is { IsSection: true, IsLive: false, Key: not SourcePage.HomeKey });
        var hidden = sections
            .Where(page => !new HugoHiding(languages[page.Lang], paths[page.Origin], []).IsTurnedOff)
            .Select(page => (page.Lang, paths[page.Origin].Folder))
            .ToHashSet();
        foreach (var (index, page) in Pages.Index().Where(one => one.Item.IsLive).ToList())
        {
            if (FilePaths.FoldersOf(paths[page.Origin].Key).Any(folder => hidden.Contains((page.Lang, folder + "/"))))
            {
                Pages[index] = page with { Doubt = "a section above it is not live" };
                withPublicFiles[page.Origin] = false;
            }
        }
    }

    // Hugo makes a home for each language, and a section for each top folder that has content.
    private void AddImpliedSections()
    {
        var present = Pages.Select(page => (page.Lang, ContentPathOf(page))).ToHashSet();
        var aliases = Pages.Where(page => page.IsLive).SelectMany(page => page.Aliases).ToHashSet();
        var wanted = Pages
            .Select(page => paths[page.Origin])
            .SelectMany(path => new[] { (path.Lang, ""), (path.Lang, SourceFolder.AsFolder(path.Section)) });
        foreach (var (lang, inside) in wanted.Where(present.Add).ToList())
        {
            var url = UrlsOf(lang).Of(new HugoPath(lang, inside, "_index"), [], null, [inside]);
            var title = inside.Length == 0 ? languages[lang].Text("title") ?? "Home" : TitleOf(inside.TrimEnd('/'));
            var hiding = new HugoHiding(languages[lang], new HugoPath(lang, inside, "_index"), []);
            if (url.Length == 0 || !aliases.Contains(url))
            {
                Pages.Add(SourcePage.Section(lang, inside, url, title) with { IsDraft = hiding.IsTurnedOff });
            }
        }
    }

    // A bundle's files are published beside each translation of its page, and any other file at its own path.
    private void AddResources(IEnumerable<(string Name, HugoPath? Path)> resources, HashSet<string> bundles)
    {
        var indexes = paths
            .Where(file => file.Value.IsSection || file.Value.IsBundle)
            .ToLookup(file => SourceFolder.FolderOf(file.Key), file => file.Key);
        var pages = Pages.ToLookup(page => page.Origin);
        foreach (var (name, path) in resources)
        {
            var bundle = BundleOf(name, bundles) ?? SourceFolder.FolderOf(name);
            var nearest = FilePaths
                .FoldersOf(bundle)
                .Reverse()
                .Select(above => above + "/")
                .FirstOrDefault(indexes.Contains);

            // A file such as price.de.pdf is for that language's page alone.
            var hasLanguage = path!.Stem != Path.GetFileNameWithoutExtension(name);
            var owners = indexes[nearest ?? ""].Where(owner => !hasLanguage || paths[owner].Lang == path.Lang).ToList();
            var publishing = owners.FindAll(withPublicFiles.GetValueOrDefault);
            if (OtherFormats.Contains(Path.GetExtension(name), StringComparer.OrdinalIgnoreCase))
            {
                Report.Skip(name, "It is content in a format that is not converted.");
            }
            else if (
                (owners.Count > 0 && publishing.Count == 0) || HugoHiding.IsLanguageOff(languages[path.Lang], path.Lang)
            )
            {
                Report.Skip(name, "Its page is not live, or does not publish its files. Copy it if visitors need it.");
            }
            else
            {
                var beside = publishing.Where(_ => nearest == bundle).SelectMany(owner => pages[owner]);
                var targets = beside
                    .Select(page => FolderFor(page) + name[bundle.Length..])
                    .DefaultIfEmpty(path.Folder + Path.GetFileName(name));
                Files.AddRange(targets.Select(target => (name, Folder.PathOf(name), target)));
            }
        }
    }

    private static string FolderFor(SourcePage page) =>
        page.PageId.EndsWith(".html", StringComparison.Ordinal) ? page.PageId[..^".html".Length] + "/" : page.PageId;

    private void AddStaticFiles()
    {
        foreach (var mount in Mounts.Static)
        {
            var names = Folder.Names.Where(name => Mounts.Holds(mount, name));
            Files.AddRange(
                names.Select(name => (name, Folder.PathOf(name), mount.Target + name[mount.Source.Length..]))
            );
        }
    }
}
