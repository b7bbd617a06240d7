namespace PageLookup.Editing.Common;

/// <summary>The templates that an import wrote, which show only the words and the link of a shortcode.</summary>
internal static class StandIns
{
    /// <summary>Starts the comment in such a template's first line.</summary>
    public const string Mark = "This stands in for the old site's shortcode";

    /// <summary>Their names within a folder of templates.</summary>
    public static IEnumerable<string> In(Folder templates)
    {
        var folder = Path.Combine(templates.Root, "shortcodes");
        var files = Directory.Exists(folder)
            ? Directory.GetFiles(folder, "*.sbnhtml", SearchOption.AllDirectories)
            : [];
        return files
            .Where(file => File.ReadLines(file).FirstOrDefault()?.Contains(Mark, StringComparison.Ordinal) == true)
            .Select(file => Path.GetRelativePath(templates.Root, file).Replace('\\', '/'))
            .Order(StringComparer.Ordinal);
    }
}
