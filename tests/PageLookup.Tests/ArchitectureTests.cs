using System.Reflection;
using System.Text.RegularExpressions;
using NetArchTest.Rules;
using PageLookup.Data.Sql;
using PageLookup.Editing;

namespace PageLookup.Tests;

public class ArchitectureTests
{
    private static readonly string[] Layers =
    [
        "Common",
        "Data",
        "Pages",
        "Objects",
        "Rendering",
        "Publishing",
        "Caching",
        "Web",
        "Visitors",
        "Hosting",
    ];

    // The empty name is the folder itself.
    private const string DataLayers =
        "Reads Tables Sql Schema Connections Changes Repositories Sqlite PostgreSql MySql ";
    private const string EditingLayers =
        "Common Dialects Schema Tree History Setup Content Translations Copying Syncing Importing "
        + "Offline Checking Exporting ";

    private static readonly Assembly Library = typeof(Page).Assembly;
    private static readonly Assembly Editing = typeof(SiteEditor).Assembly;

    [Fact]
    public void Each_folder_uses_only_those_above_it() => AssertLayers(Library, "", Layers);

    [Fact]
    public void So_does_each_folder_of_Data() => AssertLayers(Library, "Data", DataLayers.Split(' '));

    [Fact]
    public void So_does_each_folder_of_the_editing_package() => AssertLayers(Editing, "", EditingLayers.Split(' '));

    [Theory]
    [InlineData("Dapper", "Data")]
    [InlineData("Scriban", "Rendering")]
    [InlineData("Markdig", "Rendering")]
    [InlineData("Microsoft.AspNetCore.Http", "Web Visitors Hosting")]
    public void A_library_stays_in_its_folders(string library, string folders) =>
        Assert.Equal(folders.Split(' ').Order(), FoldersThatUse(Library, library));

    [Fact]
    public void Only_Data_and_the_editing_stores_run_SQL()
    {
        Assert.Equal(["Data"], FoldersThatUse(Library, typeof(SqlText).FullName));
        Assert.Equal(["Dialects"], FoldersThatUse(Editing, "Dapper.SqlMapper"));
        Assert.Empty(
            FoldersThatUse(Editing, typeof(SqlText).FullName).Intersect(["", "Common", "Offline", "Exporting"])
        );
    }

    [Fact]
    public void The_packages_bring_no_database_driver_and_no_console()
    {
        var references = Library.GetReferencedAssemblies().Concat(Editing.GetReferencedAssemblies());
        Assert.DoesNotContain(references, one => Regex.IsMatch(one.Name, "Sqlite|Npgsql|MySql|Console|CommandLine"));
    }

    private static void AssertLayers(Assembly assembly, string folder, string[] layers)
    {
        var types = TypesByFolder(assembly, folder);
        Assert.Equal(layers.Order(), types.Select(layer => layer.Key).Order());
        foreach (var (place, layer) in layers.SkipLast(1).Index())
        {
            var below = layers.Skip(place + 1).SelectMany(other => types[other]);
            Assert.Empty(UsersOf(assembly, [.. below]).Intersect(types[layer]));
        }
    }

    private static IEnumerable<string> FoldersThatUse(Assembly assembly, params string[] dependencies)
    {
        var users = UsersOf(assembly, dependencies);
        return TypesByFolder(assembly).Where(types => types.Any(users.Contains)).Select(types => types.Key).Order();
    }

    private static HashSet<string> UsersOf(Assembly assembly, string[] dependencies) =>
        [
            .. Types
                .InAssembly(assembly)
                .That()
                .HaveDependencyOnAny(dependencies)
                .GetTypes()
                .Select(type => type.FullName.Split('/')[0]),
        ];

    // A public type is in the package's own namespace, so only its file tells its folder.
    private static ILookup<string, string> TypesByFolder(Assembly assembly, string folder = "")
    {
        var root = Path.Combine(Setup.Repository, "src", assembly.GetName().Name, folder);
        var byName = assembly.GetTypes().Where(type => !type.IsNested).ToLookup(type => type.Name.Split('`')[0]);
        var declared =
            from file in Directory.EnumerateFiles(root, "*.cs", SearchOption.AllDirectories)
            from declaration in Regex.Matches(File.ReadAllText(file), @"(?m)^(?:public|internal) [a-z ]+ ([A-Z]\w+)")
            from type in byName[declaration.Groups[1].Value]
            let steps = Path.GetRelativePath(root, file).Split(Path.DirectorySeparatorChar)
            select (Folder: steps.Length > 1 ? steps[0] : "", type.FullName);
        return declared.ToLookup(type => type.Folder, type => type.FullName);
    }
}
