using System.Collections.Concurrent;

namespace PageLookup.Tests.Support;

/// <summary>Sites that are made once with <c>new</c> or <c>init</c>, and copied for each test.</summary>
internal sealed partial class TestSite
{
    private static readonly ConcurrentDictionary<string, Lazy<Task<TestSite>>> Originals = new();

    // MySQL cannot copy a database, and PgBouncer would keep a connection to the original.
    private static async Task<TestSite> OriginalAsync(string database) =>
        database is "sqlite" or "sqlite starter" or "postgresql" or "postgresql starter"
            ? await Originals.GetOrAdd(database, _ => new(() => MakeOriginalAsync(database))).Value
            : null;

    private static async Task<TestSite> MakeOriginalAsync(string database)
    {
        var site = await CreateAsync(database, server: null, original: null);
        site.Disconnect();
        AppDomain.CurrentDomain.ProcessExit += (_, _) => site.DisposeAsync().AsTask().Wait();
        return site;
    }

    private void CopyFilesOf(TestSite original)
    {
        foreach (var file in Directory.EnumerateFiles(original.Folder, "*", SearchOption.AllDirectories))
        {
            var copy = PathOf(Path.GetRelativePath(original.Folder, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy));
            File.Copy(file, copy);
        }
    }
}
