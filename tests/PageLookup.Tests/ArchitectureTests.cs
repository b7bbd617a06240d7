using System.Text.RegularExpressions;

namespace PageLookup.Tests;

public class ArchitectureTests
{
    [Theory]
    [InlineData("PageLookup", @"\bDapper\b|""\s*(SELECT|INSERT|UPDATE|DELETE) |\bSql\.(Raw|Join|List)", "Data")]
    [InlineData("PageLookup.Cli", @"\bDapper\b|""\s*(SELECT|INSERT|UPDATE|DELETE) |\bSql\.(Raw|Join|List)", "Data")]
    [InlineData("PageLookup", @"using Scriban|global::Scriban", "Rendering")]
    [InlineData("PageLookup", @"PageLookup\.Hosting|\bPageLookupBuilder\b(?!\.)", "Hosting")]
    [InlineData("PageLookup", @"PageLookup\.Web", "Web Hosting")]
    public void A_dependency_stays_in_its_folders(string project, string pattern, string allowed) =>
        Assert.Equal(allowed.Split(' ').Order(), FoldersThatMatch(project, pattern));

    [Fact]
    public void The_request_stays_out_of_data_pages_objects_and_sitemaps() =>
        Assert.Empty(
            FoldersThatMatch("PageLookup", @"\bHttp(Context|Request|Response)\b")
                .Intersect(["Data", "Pages", "Objects", "Sitemaps"])
        );

    [Fact]
    public void Data_depends_on_no_feature() =>
        Assert.DoesNotContain("Data", FoldersThatMatch("PageLookup", @"using PageLookup\."));

    [Fact]
    public void The_library_brings_no_database_driver() =>
        Assert.DoesNotContain(typeof(Page).Assembly.GetReferencedAssemblies(), assembly =>
            Regex.IsMatch(assembly.Name, "Sqlite|Npgsql|MySql")
        );

    private static List<string> FoldersThatMatch(string project, string pattern)
    {
        var root = Path.Combine(Setup.Repository, "src", project);
        return
        [
            .. Directory
                .EnumerateFiles(root, "*.cs", SearchOption.AllDirectories)
                .Where(file => Regex.IsMatch(File.ReadAllText(file), pattern))
                .Select(file => Path.GetRelativePath(root, file).Split(Path.DirectorySeparatorChar)[0])
                .Except(["bin", "obj"])
                .Order(),
        ];
    }
}
