namespace PageLookup.Editing.Importing.Markdown;

/// <summary>
/// Tells the languages of files by a folder or a suffix, where no configuration says how they are laid out.
/// </summary>
internal sealed class FileLanguages
{
    private readonly HashSet<string> known;

    /// <param name="names">The content files.</param>
    /// <param name="stated">The languages that the configuration or the front matter names.</param>
    public FileLanguages(List<string> names, IEnumerable<string> stated)
    {
        // A folder called "it" or "no" may be about anything, so it takes two languages to make a layout.
        var folders = names
            .Select(name => name.Split('/'))
            .Where(segments => segments.Length > 1)
            .Select(segments => segments[0])
            .Distinct()
            .Where(IsLanguage)
            .ToList();
        var suffixes = names.Select(SuffixOf).Distinct().Where(IsLanguage);
        known = new(stated.Concat(suffixes), StringComparer.OrdinalIgnoreCase);
        if (folders.Count > 1)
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

    private static string SuffixOf(string name) =>
        Path.GetExtension(Path.GetFileNameWithoutExtension(name)).TrimStart('.');

    private static bool IsLanguage(string text) =>
        LanguageTag.Parse(text) is { Language.Length: 2, Rest: "" } tag && tag.Culture.Name.Length > 0;
}
