namespace PageLookup.Editing.Importing.Markdown;

/// <summary>The front matter that sections and the configuration hand down to the pages below them.</summary>
/// <param name="sections">The front matter of each section by its language and folder, or null if it is broken.</param>
internal sealed class HugoCascade(Dictionary<(string Lang, string Folder), Fields?> sections)
{
    private static readonly string[] TargetKeys = ["_target", "target"];
    private static readonly string[] KnownTests = ["path", "kind", "lang", "environment"];

    private readonly Glob glob = Glob.OfHugo();

    /// <summary>
    /// The front matter of the sections that a page is in, from the nearest up. A section is in itself.
    /// </summary>
    public IEnumerable<Fields?> SectionsOf(HugoPath path) =>
        FilePaths
            .FoldersOf(path.Key)
            .Select(folder => folder + "/")
            .Prepend("")
            .Reverse()
            .Where(folder => sections.ContainsKey((path.Lang, folder)))
            .Select(folder => sections[(path.Lang, folder)]);

    /// <summary>A page's front matter with what it inherits. The nearest setting of each key wins.</summary>
    /// <returns>The front matter, and a test of a target that is not understood and was taken to hold.</returns>
    public (Fields Fields, string? UnknownTest) Apply(HugoPath path, Fields own, Fields configuration)
    {
        var fields = new Fields().Merge(own);
        fields.Remove("cascade");
        string? unknownTest = null;
        foreach (var entry in SectionsOf(path).OfType<Fields>().Append(configuration).SelectMany(EntriesOf))
        {
            var target = TargetKeys.Select(entry.Group).FirstOrDefault(group => group.Count > 0) ?? [];
            if (!Reaches(target, path))
            {
                continue;
            }

            var inherited = entry
                .Where(field => !TargetKeys.Contains(field.Key) && !fields.ContainsKey(field.Key))
                .ToList();
            inherited.ForEach(field => fields[field.Key] = field.Value);
            if (inherited.Exists(field => IsAboutPublishing(field.Key)))
            {
                unknownTest ??= target.Keys.Except(KnownTests, StringComparer.OrdinalIgnoreCase).FirstOrDefault();
            }
        }

        return (fields, unknownTest);
    }

    private static bool IsAboutPublishing(string key) =>
        key.ToLowerInvariant() is "draft" or "published" or "build" or "_build" or "headless" or "outputs"
        || key.EndsWith("date", StringComparison.OrdinalIgnoreCase);

    private static IEnumerable<Fields> EntriesOf(Fields owner) =>
        owner.Groups("cascade").Append(owner.Group("cascade"));

    private bool Reaches(Fields target, HugoPath path)
    {
        bool Passes(string test, params string[] names) =>
            target.Text(test) is not { } pattern || Array.Exists(names, name => glob.Matches(pattern, name));

        // Older versions test the file's name, and newer ones the page's path.
        var page = "/" + path.Key.TrimEnd('/');
        return Passes("path", page, $"/{path.Folder}{path.Stem}.md")
            && Passes("kind", path.Kind)
            && Passes("lang", path.Lang)
            && Passes("environment", "production");
    }
}
