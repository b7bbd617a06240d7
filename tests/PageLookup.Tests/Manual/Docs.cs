using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace PageLookup.Tests.Manual;

/// <summary>A fenced block, with the text before it and the text up to the next one.</summary>
internal sealed record Block(string Language, string Code, string Before, string After);

/// <summary>Reads the manual, and does what its blocks say.</summary>
internal static class Docs
{
    // A sample may take these as given.
    private const string Surroundings = """
        global using System;
        global using System.ComponentModel.DataAnnotations;
        global using System.IO;
        global using System.Threading.Tasks;
        global using Microsoft.AspNetCore.Builder;
        global using Microsoft.AspNetCore.DataProtection;
        global using Microsoft.AspNetCore.Http;
        global using Microsoft.Data.Sqlite;
        global using Microsoft.Extensions.DependencyInjection;
        global using PageLookup;
        global using static Given;

        public static class Given
        {
            public static WebApplicationBuilder builder;
            public static WebApplication app;
            public static SiteTemplates templates;
            public static SiteMessages messages;
            public static SignedLinks links;
        }
        """;

    private static readonly List<MetadataReference> References =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES"))
            .Split(Path.PathSeparator)
            .Where(path => !Regex.IsMatch(path, @"PageLookup\.(Tests|Example|Cli)\.dll$"))
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    public static IEnumerable<string> Files =>
        Directory
            .GetFiles(Path.Combine(Setup.Repository, "docs"), "*.md")
            .Concat(Directory.GetFiles(Setup.Repository, "*.md"));

    /// <summary>The blocks of a page of docs/, or of one section of it.</summary>
    public static List<Block> BlocksOf(string page, string section = null)
    {
        var text = File.ReadAllText(Path.Combine(Setup.Repository, "docs", page));
        text = section is null
            ? text
            : text.Split("\n## ").Single(part => part.StartsWith(section, StringComparison.Ordinal));
        var parts = Regex.Split(text, "(?s)```(\\w+)\n(.*?)```");
        return
        [
            .. Enumerable
                .Range(0, parts.Length / 3)
                .Select(i => new Block(parts[(3 * i) + 1], parts[(3 * i) + 2], parts[3 * i], parts[(3 * i) + 3])),
        ];
    }

    public static CSharpCompilation Compile(string code) =>
        CSharpCompilation.Create(
            "Sample",
            [CSharpSyntaxTree.ParseText(Surroundings), CSharpSyntaxTree.ParseText(code)],
            References
        );

    /// <summary>Runs commands in a real shell, in which <c>pagelookup</c> is the tool.</summary>
    public static async Task<string> RunAsync(string folder, string commands)
    {
        var script = $"pagelookup() {{ dotnet '{Processes.ToolPath}' \"$@\"; }}\n{commands}";
        return (await Processes.RunAsync(folder, "bash", "-ec", script)).Ok;
    }

    public static void Save(TestSite site, Block block) =>
        site.Write(Regex.Match(block.Before, "Save this as `(.+?)`").Groups[1].Value, block.Code);
}
