namespace PageLookup.Editing;

/// <summary>A site to import.</summary>
public sealed class OldSite
{
    private OldSite(string path, string? staticFolder)
    {
        Path = path;
        StaticFolder = staticFolder;
    }

    /// <summary>
    /// The folder that its generator built, or its sitemap file. What that folder lacks stays unpublished, and the
    /// report counts the old URLs that work.
    /// </summary>
    public string? Built { get; set; }

    internal string Path { get; }

    /// <summary>This is null for an export of WordPress, which holds no files.</summary>
    internal string? StaticFolder { get; }

    /// <summary>A site of Hugo's or Jekyll's, or a plain folder of Markdown.</summary>
    /// <param name="folder">Its root.</param>
    /// <param name="staticFolder">Where its static files and pictures go.</param>
    public static OldSite Markdown(string folder, string staticFolder) => new(folder, staticFolder);

    /// <summary>An export of WordPress.</summary>
    public static OldSite WordPress(string file) => new(file, null);
}
