using System.Text.RegularExpressions;

namespace PageLookup.Editing.Importing.Markdown;

/// <summary>A folder of the source that Hugo reads as content or as static files.</summary>
/// <param name="Source">The folder.</param>
/// <param name="Lang">The language of its content.</param>
/// <param name="Target">Its place within the content or the site.</param>
/// <param name="Settings">Its entry in the configuration.</param>
internal sealed record HugoMount(string Source, string Lang, string Target, Fields Settings)
{
    private static readonly string[] KnownKeys =
    [
        "source",
        "target",
        "lang",
        "includeFiles",
        "excludeFiles",
        "files",
        "disableWatch",
    ];

    public string? UnknownKey => Settings.Keys.Except(KnownKeys, StringComparer.OrdinalIgnoreCase).FirstOrDefault();
}

/// <summary>Says which files Hugo reads, by its folders, its mounts and <c>ignoreFiles</c>.</summary>
internal sealed class HugoMounts(Fields configuration, Dictionary<string, Fields> languages, string defaultLang)
{
    private readonly Glob glob = Glob.OfHugo();
    private readonly List<Regex> ignored = configuration.List("ignoreFiles").ConvertAll(Compile);

    /// <summary>The folders of content, the deepest first.</summary>
    public List<HugoMount> Content =>
        field ??= [.. Mounts("content", "contentDir").OrderByDescending(mount => mount.Source.Length)];

    public List<HugoMount> Static =>
        field ??= [
            .. Mounts("static", "staticDir").DistinctBy(mount => (mount.Source, mount.Target)),
            .. ThemeFolders(configuration).Select(theme => new HugoMount(theme + "static/", defaultLang, "", [])),
        ];

    /// <summary>The folders of the site's themes, of which the first wins.</summary>
    public static IEnumerable<string> ThemeFolders(Fields configuration) =>
        configuration
            .List("theme")
            .Select(name => SourceFolder.AsFolder($"{configuration.Text("themesDir") ?? "themes"}/{name}"));

    /// <summary>Whether a file of content is one that <c>ignoreFiles</c> names. Hugo tests its full path.</summary>
    public bool Ignores(string fullPath) => ignored.Exists(pattern => pattern.IsMatch(fullPath.Replace('\\', '/')));

    /// <summary>Whether a file is in a mount's folder, and passes its filters.</summary>
    public bool Holds(HugoMount mount, string name)
    {
        if (!name.StartsWith(mount.Source, StringComparison.Ordinal))
        {
            return false;
        }

        var path = "/" + name[mount.Source.Length..];
        bool Names(string pattern) => glob.Matches("/" + pattern.TrimStart('/'), path);
        bool Covers(string pattern) => Names(pattern) || Names(pattern.TrimEnd('/') + "/**");

        var files = mount.Settings.List("files");
        var excluded = mount
            .Settings.List("excludeFiles")
            .Concat(files.Where(IsNegated).Select(pattern => pattern[2..]));
        var included = mount.Settings.List("includeFiles").Concat(files.Where(pattern => !IsNegated(pattern))).ToList();
        return !excluded.Any(Covers) && (included.Count == 0 || included.Exists(Names));
    }

    private static bool IsNegated(string pattern) => pattern.StartsWith("! ", StringComparison.Ordinal);

    private static Regex Compile(string pattern)
    {
        try
        {
            return new Regex(pattern, RegexOptions.NonBacktracking);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new EditingException(
                $"The pattern '{pattern}' of ignoreFiles cannot be read, so nothing was imported.",
                error
            );
        }
    }

    // One mount into a component takes the place of all its default folders.
    private IEnumerable<HugoMount> Mounts(string component, string folderSetting)
    {
        var stated = configuration
            .Group("module")
            .Groups("mounts")
            .Where(mount =>
                SourceFolder.AsFolder(mount.Text("target") ?? "").StartsWith(component + "/", StringComparison.Ordinal)
            )
            .Select(mount => new HugoMount(
                SourceFolder.AsFolder(mount.Text("source") ?? ""),
                mount.Text("lang") ?? defaultLang,
                SourceFolder.AsFolder(mount.Text("target")!)[(component.Length + 1)..],
                mount
            ))
            .ToList();
        var byDefault =
            from language in languages.OrderBy(one => !one.Key.Equals(defaultLang, StringComparison.OrdinalIgnoreCase))
            from folder in language.Value.List(folderSetting).DefaultIfEmpty(component)
            select new HugoMount(SourceFolder.AsFolder(folder), language.Key, "", []);
        return stated.Count > 0 ? stated : byDefault;
    }
}
