using TextMateSharp.Grammars;
using TextMateSharp.Registry;

namespace PageLookup.Highlighting;

/// <summary>Finds a grammar by the name that an author gives its language. It is for one thread.</summary>
internal sealed class Grammars
{
    // The last few have no grammar of their own, and are near enough to another.
    private static readonly Dictionary<string, string> OtherNames = new()
    {
        ["console"] = "shellscript",
        ["shell-session"] = "shellscript",
        ["terminal"] = "shellscript",
        ["golang"] = "go",
        ["docker"] = "dockerfile",
        ["html-template"] = "html",
        ["go-html-template"] = "html",
        ["erb"] = "html",
        ["irb"] = "ruby",
        ["mysql"] = "sql",
        ["postgresql"] = "sql",
        ["toml"] = "ini",
        ["dotenv"] = "ini",
        ["json5"] = "jsonc",
    };

    private readonly Dictionary<string, string> scopes = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, IGrammar?> loaded = [];
    private readonly Registry registry;

    public Grammars()
    {
        var options = new RegistryOptions(ThemeName.Light);
        registry = new Registry(options);
        var languages = options.GetAvailableLanguages();
        var names = languages
            .Select(language => (Name: language.Id, language.Id))
            .Concat(OtherNames.Select(other => (Name: other.Key, Id: other.Value)))
            .Concat(
                languages.SelectMany(language => language.Aliases ?? [], (language, name) => (Name: name, language.Id))
            )
            .Concat(
                languages.SelectMany(
                    language => language.Extensions ?? [],
                    (language, name) => (Name: name.TrimStart('.'), language.Id)
                )
            );
        foreach (var (name, id) in names)
        {
            if (options.GetScopeByLanguageId(id) is { } scope)
            {
                scopes.TryAdd(name, scope);
            }
        }
    }

    public IGrammar? Find(string language)
    {
        if (!scopes.TryGetValue(language, out var scope))
        {
            return null;
        }

        return loaded.TryGetValue(scope, out var grammar) ? grammar : loaded[scope] = registry.LoadGrammar(scope);
    }
}
