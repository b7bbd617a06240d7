using System.Runtime.CompilerServices;

namespace PageLookup.Tests.Support;

internal static class Setup
{
    public static string Repository { get; } = FindRepository(AppContext.BaseDirectory);

    /// <summary>Whether tests that compare with generated files write those first.</summary>
    public static bool UpdatesFiles => Environment.GetEnvironmentVariable("PAGELOOKUP_TEST_UPDATE") == "1";

    // Tests block on their own SQL while the servers that they started need threads too.
    [ModuleInitializer]
    public static void AddThreads() => ThreadPool.SetMinThreads(32, 32);

    public static string Variable(string name)
    {
        Needs.Demand(Needs.Server);
        var value = Environment.GetEnvironmentVariable(name);
        Assert.SkipWhen(value is null, $"{name} is not set. tests/run starts that server.");
        return value;
    }

    public static string Program(params string[] names)
    {
        var folders = Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator).Append("/usr/sbin");
        var found = names
            .SelectMany(name => folders.Select(folder => Path.Combine(folder, name)))
            .FirstOrDefault(File.Exists);
        Assert.SkipWhen(found is null, $"{names[0]} is not installed. tests/run installs it.");
        return found;
    }

    /// <summary>The system's Python, if its packages have this module.</summary>
    public static string PythonWith(string module)
    {
        var path = Path.Combine("/usr/lib/python3/dist-packages", module);
        Assert.SkipUnless(Directory.Exists(path), $"Python's {module} is not installed. tests/run installs it.");
        return "/usr/bin/python3";
    }

    private static string FindRepository(string folder) =>
        File.Exists(Path.Combine(folder, "PageLookup.sln")) ? folder : FindRepository(Path.GetDirectoryName(folder));
}
