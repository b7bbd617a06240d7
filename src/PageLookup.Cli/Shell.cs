using System.Collections;
using System.Text;
using Microsoft.Extensions.DependencyInjection;

namespace PageLookup.Cli;

/// <summary>What a command takes from the process that runs it.</summary>
internal sealed record Shell(
    string Folder,
    IReadOnlyDictionary<string, string> Variables,
    TextWriter Out,
    TextWriter Error
)
{
    /// <summary>Whether a person is watching, so that progress can overwrite its own line.</summary>
    public bool IsTerminal { get; init; }

    /// <summary>Replaces services of the site, such as its clock.</summary>
    public Action<IServiceCollection>? ConfigureServices { get; init; }

    public static Shell OfProcess()
    {
        // Whatever the locale says: a page's id must survive a pipe.
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        var variables = Environment
            .GetEnvironmentVariables()
            .Cast<DictionaryEntry>()
            .ToDictionary(pair => (string)pair.Key, pair => (string?)pair.Value ?? "");
        return new Shell(Environment.CurrentDirectory, variables, Console.Out, Console.Error)
        {
            IsTerminal = !Console.IsErrorRedirected,
        };
    }

    public string PathOf(string path) => Path.GetFullPath(path, Folder);
}
