using System.Text.Json;
using PageLookup.Objects;

namespace PageLookup.Rendering;

/// <summary>Which template is wanted.</summary>
/// <param name="Name">Its path in a template folder. The extension may be left out.</param>
internal sealed record TemplateName(string Name)
{
    /// <summary>
    /// The Scriban template that includes it. It is sought beside that one first, and is Scriban too.
    /// </summary>
    public string? IncludedBy { get; init; }

    /// <summary>It is sought in the folder of file pages first.</summary>
    public bool IsFilePage { get; init; }

    /// <summary>Its name is whole, so no extension is tried.</summary>
    public bool IsExact { get; init; }
}

/// <summary>Finds templates in their folders, and reads them.</summary>
internal sealed class TemplateFiles(TemplateSettings settings, Registrations registrations)
{
    private readonly string[] extensions = [".sbnhtml", ".tmpl", .. registrations.Engines.Keys, ".html"];

    /// <summary>The text of a file, which is added to those watched, or null if there is none.</summary>
    /// <exception cref="TemplateException">The file is too large.</exception>
    public static string? ReadText(string? path, string name, WatchedFiles watched, TemplateSettings settings) =>
        (path is null ? -1 : watched.Watch(path)) switch
        {
            < 0 => null,
            > TemplateLimits.FileBytes => throw new TemplateException(
                name,
                0,
                $"The file is larger than {TemplateLimits.FileBytes >> 20} MB."
            ),
            _ => TextEncodings.DecodeFile(File.ReadAllBytes(path!), settings.Charset),
        };

    /// <summary>The members of a JSON file, which may have comments. A missing or blank file has none.</summary>
    /// <exception cref="TemplateException">The file is not one JSON object.</exception>
    public static Dictionary<string, object?> ReadJson(
        string? path,
        string name,
        WatchedFiles watched,
        TemplateSettings settings
    )
    {
        try
        {
            var text = ReadText(path, name, watched, settings);
            var lenient = new JsonDocumentOptions
            {
                AllowTrailingCommas = true,
                CommentHandling = JsonCommentHandling.Skip,
            };
            using var json = JsonDocument.Parse(string.IsNullOrWhiteSpace(text) ? "{}" : text, lenient);
            return Members.Plain(json.RootElement) as Dictionary<string, object?>
                ?? throw new TemplateException(name, 1, "The data must be a JSON object, in { and }.");
        }
        catch (JsonException error)
        {
            throw new TemplateException(
                name,
                (int)(error.LineNumber ?? 0) + 1,
                error.Message.Split(" LineNumber:")[0],
                error
            );
        }
    }

    /// <summary>Every template in the folders, and every file page.</summary>
    public IEnumerable<TemplateName> All()
    {
        bool IsTemplate(string name) =>
            !name.StartsWith("assets/", StringComparison.Ordinal)
            && extensions.Contains(Path.GetExtension(name), StringComparer.OrdinalIgnoreCase);
        var filePages = settings.FilePages.Names().Where(name => name.EndsWith(".html", StringComparison.Ordinal));
        return settings
            .Folders.SelectMany(folder => folder.Names())
            .Where(IsTemplate)
            .Select(name => new TemplateName(name))
            .Concat(filePages.Select(name => new TemplateName(name) { IsFilePage = true }));
    }

    public TemplateSource? Read(TemplateName wanted, WatchedFiles watched)
    {
        var name = wanted.Name.Trim();
        var beside = Path.GetDirectoryName(wanted.IncludedBy);
        string[] places = string.IsNullOrEmpty(beside) || name.StartsWith('/') ? [name] : [$"{beside}/{name}", name];
        var candidates =
            from place in places
            from folder in wanted.IsFilePage ? settings.Folders.Prepend(settings.FilePages) : settings.Folders
            from extension in wanted.IsExact ? [""] : extensions.Prepend("")
            select (folder, path: folder.PathOf(place + extension));
        foreach (var (folder, path) in candidates)
        {
            if (ReadText(path, name, watched, settings) is { } text)
            {
                return Source(folder.NameOf(path!), text, wanted, watched);
            }
        }

        return registrations.Templates.TryGetValue(name, out var packaged)
            ? Source(name + ".sbnhtml", packaged, wanted, watched)
            : null;
    }

    public TemplateSource Source(string name, string text, TemplateName wanted, WatchedFiles watched) =>
        new(name, registrations.BeforeParse.Aggregate(text, (last, filter) => filter(new TemplateSource(name, last))))
        {
            Include = included => Read(wanted with { Name = included, IncludedBy = name, IsExact = false }, watched),
            IsFilePage = wanted.IsFilePage,
        };
}
