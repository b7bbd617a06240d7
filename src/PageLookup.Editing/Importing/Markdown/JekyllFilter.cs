namespace PageLookup.Editing.Importing.Markdown;

/// <summary>Says which files Jekyll reads. It judges each folder on the way down, and then the file.</summary>
internal sealed class JekyllFilter
{
    private static readonly string[] AlwaysExcluded =
    [
        "gemfiles",
        "Gemfile",
        "vendor/bundle/",
        "vendor/cache/",
        "vendor/gems/",
        "vendor/ruby/",
    ];

    private readonly Glob glob = Glob.OfJekyll();
    private readonly List<string> included;
    private readonly List<string> excluded;

    public JekyllFilter(Fields configuration)
    {
        included = configuration.List("include");
        var built = configuration.List("destination").Select(SourceFolder.AsFolder).Where(folder => folder.Length > 0);
        excluded = [.. configuration.List("exclude").Concat(AlwaysExcluded).Concat(built).Except(included)];
    }

    /// <param name="name">A file's name within the source.</param>
    /// <param name="isCollection">
    /// Picks out the folders that Jekyll reads although they start with an underscore.
    /// </param>
    public bool Reads(string name, Func<string, bool> isCollection)
    {
        if (included.Contains(name))
        {
            return true;
        }

        var segments = name.Split('/');
        for (var depth = 0; depth < segments.Length; depth++)
        {
            var entry = segments[depth];
            var isFolder = depth < segments.Length - 1;
            var path = string.Join('/', segments[..(depth + 1)]);
            var isSpecial =
                (entry[0] is '_' or '.' or '#' or '~' || entry[^1] == '~') && !(isFolder && isCollection(entry));
            var isHidden = isSpecial || Covers(excluded, path, isFolder);
            if (entry[^1] == '.' || (isHidden && !Covers(included, entry, isFolder)))
            {
                return false;
            }
        }

        return true;
    }

    private bool Covers(List<string> patterns, string path, bool isFolder) =>
        patterns
            .Select(pattern => pattern.TrimStart('/'))
            .Any(pattern =>
                path.StartsWith(pattern, StringComparison.Ordinal)
                || (isFolder && pattern == path + "/")
                || glob.Matches(pattern, path)
            );
}
