namespace PageLookup.Editing.Importing.Markdown;

/// <summary>
/// Tells the languages of files by a folder or a suffix, where no configuration says how they are laid out.
/// </summary>
internal sealed class FileLanguages
{
    private readonly HashSet<string> known;
    private readonly System.Collections.Concurrent.ConcurrentDictionary<string, bool> tested = [];

    /// <param name="names">The content files.</param>
    /// <param name="stated">The languages that the configuration or the front matter names.</param>
    public FileLanguages(List<string> names, IEnumerable<string> stated)
    {
        // A folder called "it" or "no" may be about anything, so it takes two languages that share a page, or English.
        var inFolders = names
            .Select(name => name.Split('/', 2))
            .Where(parts => parts.Length == 2 && IsLanguage(parts[0]))
            .ToList();
        var folders = inFolders.Select(parts => parts[0]).Distinct().ToList();
        var paths = inFolders.Select(parts => parts[1]).Where(path => !IsIndex(path)).ToList();
        var isShared = paths.Distinct().Count() < paths.Count || paths.Intersect(names).Any();

        // In the same way, deploy.sh.md is in no language unless some page has a translation.
        var stems = names
            .ToLookup(name => IsLanguage(SuffixOf(name)) ? Path.ChangeExtension(name, null) : name)
            .CountBy(name => Path.ChangeExtension(name.Key, null))
            .Where(stem => stem.Value > 1)
            .Select(stem => stem.Key)
            .ToHashSet();
        var suffixes = names
            .Where(name => stems.Contains(Path.ChangeExtension(Path.ChangeExtension(name, null), null)))
            .Select(SuffixOf)
            .Where(IsLanguage);
        known = new(stated.Concat(suffixes), StringComparer.OrdinalIgnoreCase);
        if (folders.Count > 1 && (isShared || folders.Contains("en") || folders.Exists(known.Contains)))
        {
            known.UnionWith(folders);
        }
    }

    /// <summary>The language that a name shows, if any, and the name without it and without its extension.</summary>
    public (string? Lang, string Path) Split(string name)
    {
        var bare = Path.ChangeExtension(name, null);
        if (known.Contains(SuffixOf(name)))
        {
            return (SuffixOf(name), Path.ChangeExtension(bare, null));
        }

        var segments = bare.Split('/').ToList();
        var index = segments.FindIndex(0, segments.Count - 1, known.Contains);
        return index < 0
            ? (null, bare)
            : (segments[index], string.Join('/', segments.Where((_, place) => place != index)));
    }

    private static bool IsIndex(string path) =>
        Path.GetFileNameWithoutExtension(path).ToLowerInvariant() is "index" or "_index" or "readme";

    private static string SuffixOf(string name) =>
        Path.GetExtension(Path.GetFileNameWithoutExtension(name)).TrimStart('.');

    private bool IsLanguage(string text) =>
        tested.GetOrAdd(text, _ =>
            LanguageTag.Parse(text) is { Language.Length: 2, Rest: "" } tag && tag.Culture.Name.Length > 0
        );
}
