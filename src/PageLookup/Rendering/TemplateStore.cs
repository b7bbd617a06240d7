using System.Collections.Concurrent;
using PageLookup.Rendering.HtmlTemplate;
using PageLookup.Rendering.Scriban;

namespace PageLookup.Rendering;

/// <summary>Which template is wanted.</summary>
/// <param name="Name">Its path in a template folder. The extension may be left out.</param>
internal sealed record TemplateName(string Name)
{
    /// <summary>The Scriban template that includes it. It is sought beside that one first, and is Scriban too.</summary>
    public string? IncludedBy { get; init; }

    /// <summary>It is sought in the folder of file pages first.</summary>
    public bool IsFilePage { get; init; }
}

/// <summary>A template as its files were when they were read: parsed, or else what is wrong with it.</summary>
internal sealed record StoredTemplate(string Name, FileSet Files, ICompiledTemplate? Compiled, TemplateException? Error);

/// <summary>Finds, reads and parses templates, once for each state of their files.</summary>
internal sealed class TemplateStore(TemplateSettings settings, Registrations registrations)
{
    public const string NoSuchFile = "There is no such file in the template folder.";
    private const int MostKept = 5000;

    private readonly ConcurrentDictionary<TemplateName, StoredTemplate> known = new();
    private readonly ScribanEngine scriban = new(registrations);
    private readonly HtmlTemplateEngine htmlTemplate = new(settings.HtmlTemplate);
    private readonly string[] extensions = ["", ".sbnhtml", ".tmpl", .. registrations.Engines.Keys, ".html"];

    public StoredTemplate Get(TemplateName name)
    {
        if (known.TryGetValue(name, out var template) && template.Files.IsUnchanged)
        {
            return template;
        }

        if (template is null && known.Count >= MostKept)
        {
            known.Clear();
        }

        return known[name] = Load(name.Name, files => Read(name, files) ?? throw new TemplateException(name.Name, 0, NoSuchFile), name);
    }

    /// <param name="text">The template.</param>
    /// <param name="extension">Chooses the engine, as it would for a file.</param>
    public StoredTemplate FromString(string text, string? extension)
    {
        var name = new TemplateName("(string)" + (extension is null ? "" : "." + extension.TrimStart('.')));
        return Load(name.Name, files => Source(name.Name, text, name, files), name);
    }

    /// <summary>Parses every template in the folders, and gives what is wrong with them.</summary>
    public IEnumerable<TemplateException> CompileAll()
    {
        var all = settings.Folders.SelectMany(folder => folder.Names())
            .Where(name => !name.StartsWith("assets/", StringComparison.Ordinal) && extensions.Skip(1).Contains(Path.GetExtension(name), StringComparer.OrdinalIgnoreCase))
            .Select(name => new TemplateName(name))
            .Concat(settings.FilePages.Names().Where(name => name.EndsWith(".html", StringComparison.Ordinal)).Select(name => new TemplateName(name) { IsFilePage = true }))
            .Select(name => (Name: name, Template: Get(name))).ToList();

        // A fragment may open a tag that the including file closes, so it is judged only as part of that file.
        var fragments = all.Select(one => one.Template.Compiled).OfType<CompiledHtmlTemplate>().SelectMany(compiled => compiled.Included).ToHashSet();
        return all.Where(one => !fragments.Contains(one.Name.Name)).Select(one => one.Template.Error).OfType<TemplateException>().DistinctBy(error => error.Message);
    }

    private StoredTemplate Load(string shownName, Func<FileSet, TemplateSource> read, TemplateName name)
    {
        var files = new FileSet();
        try
        {
            var source = read(files);
            return new(source.Name, files, (name.IncludedBy is null ? EngineFor(source) : scriban).Compile(source), null);
        }
        catch (Exception error)
        {
            return new(shownName, files, null, error as TemplateException ?? new TemplateException(shownName, 0, error.Message, error));
        }
    }

    private ITemplateEngine EngineFor(TemplateSource source) => Path.GetExtension(source.Name).ToLowerInvariant() switch
    {
        var extension when registrations.Engines.TryGetValue(extension, out var own) => own,
        ".sbnhtml" => scriban,
        ".tmpl" => htmlTemplate,
        _ when settings.DefaultEngine == DefaultEngine.Auto => Tokenizer.HasTag(source.Text) ? htmlTemplate : scriban,
        _ => settings.DefaultEngine == DefaultEngine.Scriban ? scriban : htmlTemplate,
    };

    private TemplateSource? Read(TemplateName wanted, FileSet files)
    {
        var name = wanted.Name.Trim();
        string[] places = Path.GetDirectoryName(wanted.IncludedBy) is { Length: > 0 } beside && !name.StartsWith('/') ? [$"{beside}/{name}", name] : [name];
        var candidates =
            from place in places
            from folder in wanted.IsFilePage ? settings.Folders.Prepend(settings.FilePages) : settings.Folders
            from extension in extensions
            select (folder, path: folder.PathOf(place + extension));
        foreach (var (folder, path) in candidates)
        {
            switch (path is null ? -1 : files.Watch(path))
            {
                case > TemplateLimits.FileBytes:
                    throw new TemplateException(name, 0, $"The file is larger than {TemplateLimits.FileBytes >> 20} MB.");
                case >= 0:
                    return Source(folder.NameOf(path!), Charsets.Decode(File.ReadAllBytes(path!), settings.Charset), wanted, files);
            }
        }

        return null;
    }

    private TemplateSource Source(string name, string text, TemplateName wanted, FileSet files) => new(name, text)
    {
        Include = included => Read(wanted with { Name = included, IncludedBy = name }, files),
        IsFilePage = wanted.IsFilePage,
    };
}
