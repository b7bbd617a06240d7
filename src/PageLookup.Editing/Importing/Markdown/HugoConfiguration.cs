namespace PageLookup.Editing.Importing.Markdown;

/// <summary>Reads Hugo's configuration: its one file, then the split ones, then those for production.</summary>
internal static class HugoConfiguration
{
    private static readonly string[] RootNames = ["hugo", "config"];
    private static readonly string[] Extensions = [".toml", ".yaml", ".yml", ".json"];
    private static readonly string[] SplitFolders = ["config/_default/", "config/production/"];

    /// <summary>The configuration, or null if the folder is no site of Hugo's.</summary>
    public static Fields? Read(SourceFolder folder)
    {
        var root = RootNames
            .SelectMany(_ => Extensions, (name, extension) => name + extension)
            .FirstOrDefault(folder.Has);
        var split = SplitFolders
            .SelectMany(start => folder.Names.Where(name => SourceFolder.FolderOf(name) == start))
            .Where(name => Extensions.Contains(Path.GetExtension(name)))
            .ToList();
        if ((root is null && split.Count == 0) || folder.Has("_config.yml"))
        {
            return null;
        }

        var all = root is null ? [] : folder.ReadConfiguration(root);
        split.ForEach(name =>
            all.Merge(InPlace(Path.GetFileNameWithoutExtension(name).Split('.'), folder.ReadConfiguration(name)))
        );
        return all;
    }

    // A split file is named after the key that it fills, and perhaps after a language.
    private static Fields InPlace(string[] nameParts, Fields fields)
    {
        static Fields Under(string key, Fields inner) => new() { [key] = inner };

        var key = nameParts[0];
        var isWrapped = fields.Count == 1 && fields.GetValueOrDefault(key) is Fields;
        var placed =
            RootNames.Contains(key) || isWrapped || (key == "languages" && nameParts.Length > 1)
                ? fields
                : Under(key, fields);
        return nameParts is [_, var lang] ? Under("languages", Under(lang, placed)) : placed;
    }
}
