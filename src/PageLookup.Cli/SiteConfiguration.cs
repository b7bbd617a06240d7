using System.Text;
using System.Text.Json;
using Microsoft.Extensions.Configuration;
using PageLookup.Cli.Data;
using PageLookup.Hosting;
using PageLookup.Pages;
using PageLookup.Rendering;

namespace PageLookup.Cli;

/// <summary>The settings of one run: <c>pagelookup.json</c>, then the environment, then the options.</summary>
internal sealed class SiteConfiguration
{
    public const string FileName = "pagelookup.json";
    public const string DefaultUrl = "http://localhost:5000";
    private const string SectionName = "PageLookup";

    private static readonly string[] HostPrefixes = ["DOTNET_", "ASPNETCORE_"];

    public SiteConfiguration(Shell shell, IEnumerable<KeyValuePair<string, string?>> given)
    {
        Shell = shell;
        Root = new ConfigurationBuilder()
            .AddInMemoryCollection(ReadFile(shell.PathOf(FileName)).AsEnumerable())
            .AddInMemoryCollection(
                shell
                    .Variables.Select(pair => (Name: NameOf(pair.Key), pair.Value))
                    .DistinctBy(pair => pair.Name, StringComparer.OrdinalIgnoreCase)
                    .Select(pair => KeyValuePair.Create(pair.Name, (string?)pair.Value))
            )
            .AddInMemoryCollection(given.Select(pair => KeyValuePair.Create($"{SectionName}:{pair.Key}", pair.Value)))
            .Build();
        Options = OptionsReader.Read(Section, configure: null, new Registrations());
        Own = Section.Get<ToolSettings>() ?? new ToolSettings();
        Database = DatabaseAddress.Parse(Own.Database, shell);
    }

    public Shell Shell { get; }

    public IConfiguration Root { get; }

    public IConfiguration Section => Root.GetSection(SectionName);

    public PageLookupOptions Options { get; }

    public ToolSettings Own { get; }

    public DatabaseAddress Database { get; }

    public Encoding Charset => Charsets.Find(Options.Charset)!;

    /// <summary>Where the site is, for commands that have no request to tell them.</summary>
    public SiteAddress Address => SiteAddress.Of(Options.BaseUrl ?? new Uri(DefaultUrl));

    /// <summary>Opens the database, and checks that it holds a site that this program understands.</summary>
    public Editor OpenSite(Access access)
    {
        var editor = new Editor(Database, access, Options.Prefix, Charset);
        if (editor.Schema.Lacks is { } lacking)
        {
            editor.Dispose();
            throw new ToolException(
                $"The database {Database} has no {lacking}: run `pagelookup init` on it, or check Prefix and the account's grants."
            );
        }

        return editor;
    }

    // The host's prefixes are dropped only from the names that the tool honours. Images for containers set others, which open every interface.
    private static string NameOf(string variable) =>
        (
            Array.Find(HostPrefixes, prefix => variable.StartsWith(prefix, StringComparison.Ordinal)) is { } found
            && variable[found.Length..] is "URLS" or "ENVIRONMENT" or "FORWARDEDHEADERS_ENABLED"
                ? "Host:" + variable[found.Length..]
                : variable
        ).Replace("__", ":", StringComparison.Ordinal);

    private static IConfiguration ReadFile(string path)
    {
        var text = File.Exists(path) ? Charsets.Decode(File.ReadAllBytes(path)) : "";
        try
        {
            var json = new MemoryStream(Encoding.UTF8.GetBytes(string.IsNullOrWhiteSpace(text) ? "{}" : text));
            var file = new ConfigurationBuilder().AddJsonStream(json).Build();
            string[] sections = [SectionName, "Logging", "Kestrel", "$schema"];
            return
                file.GetChildren()
                    .FirstOrDefault(child => !sections.Contains(child.Key, StringComparer.OrdinalIgnoreCase))
                    is { } stray
                ? throw new ToolException(
                    $"{FileName} has \"{stray.Key}\" at its top. Settings go inside \"{SectionName}\": {{ }}."
                )
                : file;
        }
        catch (JsonException error)
        {
            throw new ToolException(
                $"{FileName}, line {error.LineNumber + 1}: {error.Message.Split(" LineNumber:")[0]}",
                error
            );
        }
        catch (FormatException error)
        {
            throw new ToolException($"{FileName}: {error.Message}", error);
        }
    }
}
