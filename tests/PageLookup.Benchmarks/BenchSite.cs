namespace PageLookup.Benchmarks;

/// <summary>A site in a folder, and the paths that the load asks for.</summary>
internal abstract class BenchSite(string folder)
{
    public string Folder { get; } = Directory.CreateDirectory(folder).FullName;

    public string Database { get; protected init; } = Path.Combine(folder, "site.db");

    public string Templates { get; protected init; } = Path.Combine(folder, "templates");

    public string PathsFile => Path.Combine(Folder, "paths.txt");

    public string[] Paths
    {
        get;
        protected init
        {
            field = value;
            File.WriteAllLines(PathsFile, value);
        }
    } = [];
}
