using System.IO.Enumeration;
using System.Net;
using System.Text.RegularExpressions;

namespace PageLookup.Editing.Importing.Markdown;

/// <summary>A site of Jekyll's.</summary>
internal sealed partial class JekyllSource(SourceFolder folder, string defaultLang) : MarkdownSource(folder)
{
    private static readonly string[] ConfigurationNames = ["_config.yml", "_config.yaml", "_config.toml"];

    private readonly Fields configuration = ConfigurationNames
        .Where(folder.Has)
        .Select(folder.ReadConfiguration)
        .FirstOrDefault()
        ?? [];

    private JekyllExtras Extras => field ??= new JekyllExtras(this, Folder, configuration, Root);

    private JekyllFilter Filter => field ??= new JekyllFilter(configuration);

    private string Root => SourceFolder.AsFolder(configuration.Text("source") ?? "");

    // They are a list of names, or a group for each.
    private List<string> Collections =>
        field ??= [.. configuration.Group("collections").Keys, .. configuration.List("collections")];

    public static bool IsIn(SourceFolder folder) =>
        ConfigurationNames.Any(folder.Has)
        || folder.Names.Exists(name => name.StartsWith("_posts/", StringComparison.Ordinal));

    protected override string ContentPathOf(SourcePage page) => page.IsImplied ? page.Key : page.Origin[Root.Length..];

    protected override Func<SourcePage, string, string> TagsOf(SourceLinks links)
    {
        var variables = new JekyllVariables(
            this,
            page => WithDefaults(page.Origin, FieldsOf(page.Origin) ?? []),
            page => Locate(ContentPathOf(page)).Collection
        );
        var includes = SourceFolder.AsFolder(Root + (configuration.Text("includes_dir") ?? "_includes"));
        var liquid = new Liquid(Folder, includes, links, Report, () => variables.Site(configuration, Extras.Data));
        var parsesHtml = configuration.Group("kramdown").Flag("parse_block_html") == true;
        return (page, body) =>
        {
            var text = liquid.Run(page, () => variables.Page(page), body);
            return SourceFolder.IsHtml(page.Origin) ? text : Kramdown.Convert(text, parsesHtml);
        };
    }

    protected override void Load()
    {
        Name = configuration.Text("url", "title") ?? "";
        DefaultLang = configuration.Text("default_lang", "lang", "locale")
            ?? configuration.List("languages").FirstOrDefault()
            ?? defaultLang;
        UseZone(configuration.Text("timezone"));
        NoteFolderOf("https://host/" + configuration.Text("baseurl")?.TrimStart('/'));
        AddName(DefaultLang, configuration.Text("title", "name"), configuration.Text("description"));

        var published = Folder.Names.FindAll(name =>
            name.StartsWith(Root, StringComparison.Ordinal) && IsPublished(name[Root.Length..])
        );

        // GitHub's plug-in makes a page of any Markdown but this.
        published.RemoveAll(name => name == Root + "README.md" && IsStatic(name));
        var content = published.FindAll(SourceFolder.IsContent);
        var stated = ReadEach(content, file =>
            Tuple.Create(file.Name, WithDefaults(file.Name, file.Fields).Text("lang"), file.HasFields)
        );
        var languages = new FileLanguages(
            content,
            configuration.List("languages").Concat(stated.Select(file => file.Item2).OfType<string>())
        );

        // HTML with no front matter is published as it is.
        var plain = stated
            .Where(file => !file.Item3 && SourceFolder.IsHtml(file.Item1))
            .Select(file => file.Item1)
            .ToList();
        Pages.AddRange(
            ReadEach(stated.Select(file => file.Item1).Except(plain), file =>
                PageOf(file with { Fields = WithDefaults(file.Name, file.Fields) }, languages)
            )
        );
        var othersByIsStatic = published.Except(content).ToLookup(IsStatic);
        foreach (var name in othersByIsStatic[true].Concat(plain))
        {
            var (collection, path) = Locate(name[Root.Length..]);
            if (collection != "posts")
            {
                Files.Add((name, Folder.PathOf(name), collection is null ? path : $"{collection}/{path}"));
            }
        }

        HideOlderPosts();
        new JekyllTree(Pages, DefaultLang).Build(configuration.Text("title") ?? "Home");
        var hasName = configuration.Text("title", "name") is not null;
        foreach (var home in Pages.Where(page => page.Key == SourcePage.HomeKey && !hasName))
        {
            AddName(home.Lang, home.Title, null);
        }

        Extras.AddStringsAndMenus();
        AddFeeds(othersByIsStatic[false]);
    }

    private void AddFeeds(IEnumerable<string> templates)
    {
        var files =
            from name in templates
            let fields = FieldsOf(name) ?? []
            select (name, fields, SourceFolder.Resolve("", fields.Text("permalink") ?? name[Root.Length..]));
        Extras.AddFeeds(files, lang =>
        {
            var key = Pages.Find(page => page.IsPost && page.Lang == lang)?.ParentKey ?? SourcePage.HomeKey;
            return Pages.Find(page => page.Lang == lang && page.Key == key);
        });

        var start = configuration.Text("url")?.TrimEnd('/') + BasePath;
        foreach (var (index, post) in Pages.Index().Where(one => one.Item.IsPost && Feeds.Count > 0).ToList())
        {
            // Jekyll's id of a post is the folder of its URL, and then its slug.
            var name = JekyllUrls.DatedName().Replace(Path.GetFileNameWithoutExtension(post.Origin), "");
            var fields = FieldsOf(post.Origin) ?? [];
            var path = Extras.NamesEntriesById
                ? SourceFolder.FolderOf(post.PageId.TrimEnd('/')) + (fields.Text("slug") ?? name.TrimEnd('.'))
                : post.PageId;

            // The feed's plug-in does know the key draft.
            Pages[index] =
                fields.Flag("draft") == true ? post : post.With(ServicePages.FeedId, start + ServicePages.InFeed(path));
        }
    }

    private static bool Covers(string pattern, string name) =>
        pattern.Trim('/') is var typed
        && (
            typed.Length == 0
            || FilePaths
                .FoldersOf(name)
                .Append(name)
                .Any(part => FileSystemName.MatchesSimpleExpression(typed, part, ignoreCase: false))
        );

    // A file with front matter is a template, such as a feed or a stylesheet.
    private bool IsStatic(string name)
    {
        using var file = File.OpenRead(Folder.PathOf(name));
        Span<byte> start = stackalloc byte[4];
        return start[..file.Read(start)] is not [(byte)'-', (byte)'-', (byte)'-', <= (byte)' '];
    }

    private bool IsPublished(string name)
    {
        var collection = Locate(name).Collection;
        var hasOutput =
            collection is null or "posts"
            || configuration.Group("collections").Group(collection).Flag("output") == true;
        return hasOutput && Filter.Reads(name, IsCollection);
    }

    private bool IsCollection(string segment) =>
        segment is "_posts" or "_drafts" || (segment is ['_', .. var own] && Collections.Contains(own));

    // With limit_posts, Jekyll builds only the newest.
    private void HideOlderPosts()
    {
        if (Cell.Integer(configuration.Text("limit_posts")) is not (> 0 and var limit))
        {
            return;
        }

        var posts = Pages.Index().Where(one => one.Item is { IsPost: true, IsLive: true });
        foreach (
            var (index, post) in posts
                .OrderByDescending(one => one.Item.Date)
                .Skip(int.CreateSaturating(limit))
                .ToList()
        )
        {
            Pages[index] = post with { Doubt = "limit_posts left it out" };
        }
    }

    /// <summary>A file's collection, or null for a page, and its name there.</summary>
    private (string? Collection, string Path) Locate(string name)
    {
        var segments = name.Split('/');
        var index = Array.FindIndex(segments, 0, segments.Length - 1, IsCollection);
        return index < 0
            ? (null, name)
            : (
                segments[index] == "_drafts" ? "posts" : segments[index][1..],
                string.Join('/', segments[(index + 1)..])
            );
    }

    // The more closely a default's scope names the file, the later it is applied.
    private Fields WithDefaults(string origin, Fields own)
    {
        var name = origin[Root.Length..];
        var type = Locate(name).Collection ?? "pages";
        var defaults = configuration
            .Groups("defaults")
            .Select(entry =>
                (
                    Path: entry.Group("scope").Text("path") ?? "",
                    Type: entry.Group("scope").Text("type"),
                    Values: entry.Group("values")
                )
            )
            .Where(entry => Covers(entry.Path, name) && (entry.Type ?? type) == type)
            .OrderBy(entry => (entry.Path.Length, entry.Type is not null));
        return defaults.Aggregate(new Fields(), (all, entry) => all.Merge(entry.Values)).Merge(own);
    }

    private SourcePage? PageOf(ContentFile file, FileLanguages languages)
    {
        var (name, fields) = (file.Name[Root.Length..], file.Fields);
        var (collection, path) = Locate(name);
        var (shown, key) = languages.Split(name);
        var lang = fields.Text("lang") ?? shown ?? DefaultLang;
        var dated = JekyllUrls.DatedName().Match(Path.GetFileName(name));

        // To YAML, a whole time with no zone is in UTC.
        var zone = WholeTime().IsMatch(fields.Text("date") ?? "") ? TimeZoneInfo.Utc : Zone;
        var date = fields.Date(zone, "date") ?? new Fields { ["date"] = dated.Groups["date"].Value }.Date(Zone, "date");
        var folders =
            collection == "posts" ? name.Split('/').TakeWhile(segment => segment is not ("_posts" or "_drafts")) : [];
        var categories = folders
            .Except([configuration.Text("collections_dir") ?? ""])
            .Concat(fields.List("categories", ' '))
            .Concat(fields.List("category"))
            .ToList();
        var url = new JekyllUrls(configuration).Of(
            collection,
            Path.ChangeExtension(path, null),
            fields,
            TimeZoneInfo.ConvertTime(date ?? DateTimeOffset.UnixEpoch, Zone),
            categories
        );
        // Jekyll knows no key draft, and holds back only the documents of a collection until their date.
        date = collection is null && date > DateTimeOffset.UtcNow ? null : date;
        if (fields.Flag("draft") == true)
        {
            Report.NotePage("Jekyll ignores draft: true, so these are published as they were:", file.Name);
            fields.Remove("draft");
        }

        var isDraft = collection == "posts" && (!dated.Success || name.Split('/').Contains("_drafts"));
        var isHidden = isDraft || !(Describe(file, lang, key, url, "") with { Date = date }).IsLive;
        if (fields.List("redirect_to") is [var target, ..] && !isHidden)
        {
            lock (Redirects)
            {
                Redirects.Add(new(url, target));
            }

            Report.Skip(file.Name, "It is a redirect, and is imported as one.");
            return null;
        }

        // The plug-in Polyglot puts every language but the default one in a folder.
        var prefix = lang.ToLowerInvariant() + "/";
        var isPolyglot = configuration.List("plugins").Contains("jekyll-polyglot");
        key = isPolyglot ? url : key;
        url =
            isPolyglot && lang != DefaultLang && !url.StartsWith(prefix, StringComparison.OrdinalIgnoreCase)
                ? $"{lang}/{url}"
                : url;

        var isHome = url.Length == 0 || url.Equals(prefix, StringComparison.OrdinalIgnoreCase);
        var untitled = isHome
            ? configuration.Text("title") ?? "Home"
            : TitleOf(JekyllUrls.DatedName().Replace(Path.GetFileName(key.TrimEnd('/')), ""));
        var page = Describe(file, lang, fields.Text("ref", "lang-ref", "page_id") ?? key, url, untitled, ' ');
        isDraft |= page.IsDraft;
        return page with
        {
            Key = isHome ? SourcePage.HomeKey : page.Key,
            Title = WebUtility.HtmlDecode(page.Title),
            Date = date,
            IsPost = collection == "posts",
            IsSection = isHome || (collection is null && Path.GetFileName(key) == "index"),
            IsDraft = isDraft,
            Tags = [.. page.Tags.Union(categories)],

            // The hosts of such sites answer a path with .html and without it.
            Aliases =
            [
                .. page.Aliases,
                .. url.EndsWith(".html", StringComparison.Ordinal) && !isDraft
                    ? [url[..^".html".Length]]
                    : Array.Empty<string>(),
            ],
        };
    }

    [GeneratedRegex(@"\A\d{4}-\d\d?-\d\d?[ T]+\d\d?:\d\d:\d\d\z")]
    private static partial Regex WholeTime();
}
