using System.Text;
using System.Text.Json;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Options;
using PageLookup.Cli.Databases;
using PageLookup.Editing;
using PageLookup.Editing.Dialects;
using PageLookup.Editing.Offline;
using PageLookup.Hosting;
using PageLookup.Rendering;

namespace PageLookup.Cli;

/// <summary>The settings of one run: <c>pagelookup.json</c>, then the environment, then the options.</summary>
internal sealed class SiteConfiguration
{
    public const string FileName = "pagelookup.json";
    public const string DefaultUrl = OfflineSite.DefaultUrl;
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
        var binding = new ConfigureOptions<PageLookupOptions>(options => OptionsBinder.Bind(Section, options));
        Options = new OptionsFactory<PageLookupOptions>(
            [binding],
            [],
            [new OptionsValidator(new Registrations())]
        ).Create("");
        Own = Section.Get<ToolSettings>() ?? new ToolSettings();
        Database = DatabaseAddress.Parse(Own.Database, shell);
        FormsDatabase = Own.Forms.Database is { Length: > 0 } forms ? DatabaseAddress.Parse(forms, shell) : null;
    }

    public Shell Shell { get; }

    public IConfiguration Root { get; }

    public IConfiguration Section => Root.GetSection(SectionName);

    public PageLookupOptions Options { get; }

    public ToolSettings Own { get; }

    public EditingDatabase Database { get; }

    public EditingDatabase? FormsDatabase { get; }

    public Encoding Charset => TextEncodings.Find(Options.Charset)!;

    // The host's prefixes are dropped only from the names that the tool honours. Images for containers set others,
    // which open every interface.
    private static string NameOf(string variable) =>
        (
            Array.Find(HostPrefixes, prefix => variable.StartsWith(prefix, StringComparison.Ordinal)) is { } found
            && variable[found.Length..] is "URLS" or "ENVIRONMENT" or "FORWARDEDHEADERS_ENABLED"
                ? "Host:" + variable[found.Length..]
                : variable
        ).Replace("__", ":", StringComparison.Ordinal);

    private static IConfiguration ReadFile(string path)
    {
        var text = File.Exists(path) ? TextEncodings.DecodeFile(File.ReadAllBytes(path)) : "";
        try
        {
            var json = new MemoryStream(Encoding.UTF8.GetBytes(string.IsNullOrWhiteSpace(text) ? "{}" : text));
            var file = new ConfigurationBuilder().AddJsonStream(json).Build();
            string[] sections = [SectionName, "Logging", "Kestrel", "$schema"];
            return
                file.GetChildren()
                    .FirstOrDefault(child => !sections.Contains(child.Key, StringComparer.OrdinalIgnoreCase))
                    is { } stray
                ? throw new EditingException(
                    $"{FileName} has \"{stray.Key}\" at its top. Settings go inside \"{SectionName}\": {{ }}."
                )
                : file;
        }
        catch (JsonException error)
        {
            throw new EditingException(
                $"{FileName}, line {error.LineNumber + 1}: {error.Message.Split(" LineNumber:")[0]}",
                error
            );
        }
        catch (FormatException error)
        {
            throw new EditingException($"{FileName}: {error.Message}", error);
        }
    }
}
