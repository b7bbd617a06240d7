namespace PageLookup.Cli;

/// <summary>The files of db/ and templates/, which are built into the tool.</summary>
internal static class BuiltInFiles
{
    // A build on Windows puts backslashes in the names.
    private static readonly Dictionary<string, string> Resources = typeof(BuiltInFiles)
        .Assembly.GetManifestResourceNames()
        .ToDictionary(name => name.Replace('\\', '/'));

    /// <summary>The names of the files below a folder, relative to it and in order.</summary>
    public static IEnumerable<string> In(string folder) =>
        Resources
            .Keys.Where(name => name.StartsWith(folder, StringComparison.Ordinal))
            .Select(name => name[folder.Length..])
            .Order(StringComparer.Ordinal);

    public static Stream Open(string name) => typeof(BuiltInFiles).Assembly.GetManifestResourceStream(Resources[name])!;

    public static string Text(string name)
    {
        using var reader = new StreamReader(Open(name));
        return reader.ReadToEnd();
    }
}
