using System.Collections.Concurrent;
using PageLookup.Rendering.HtmlTemplate;
using PageLookup.Rendering.Scriban;

namespace PageLookup.Rendering;

/// <summary>A template as its files were when they were read: parsed, or else what is wrong with it.</summary>
internal sealed record StoredTemplate(
    string Name,
    WatchedFiles Files,
    ICompiledTemplate? Compiled,
    TemplateException? Error
)
{
    public OutputFormat Format { get; } = OutputFormat.Of(Name);
}

/// <summary>Parses templates, once for each state of their files.</summary>
internal sealed class TemplateStore(TemplateSettings settings, Registrations registrations)
{
    public const string NoSuchFile = "There is no such file in the template folder.";
    private const int MaxKept = 5000;

    private readonly ConcurrentDictionary<TemplateName, StoredTemplate> known = new();
    private readonly ScribanEngine scriban = new(registrations);
    private readonly HtmlTemplateEngine htmlTemplate = new(settings.HtmlTemplate);
    private readonly TemplateFiles sources = new(settings, registrations);

    public StoredTemplate Get(TemplateName name)
    {
        if (known.TryGetValue(name, out var template) && template.Files.IsUnchanged)
        {
            return template;
        }

        if (template is null && known.Count >= MaxKept)
        {
            known.Clear();
        }

        return known[name] = Load(name, files =>
            sources.Read(name, files) ?? throw new TemplateException(name.Name, 0, NoSuchFile)
        );
    }

    /// <summary>The template that writes a page as Markdown, if one lies beside the page's own.</summary>
    public StoredTemplate? TwinOf(Page page, Dependencies dependencies)
    {
        var own = Get(new TemplateName(page.Row.Template));
        dependencies.Read(own.Files);
        if (!own.Format.IsHtml || !own.Name.EndsWith(OutputFormat.Scriban, StringComparison.Ordinal))
        {
            return null;
        }

        var twin = Get(
            new TemplateName(Path.ChangeExtension(own.Name, ".md" + OutputFormat.Scriban)) { IsExact = true }
        );
        dependencies.Read(twin.Files);
        return twin.Error?.Cause == NoSuchFile ? null : twin;
    }

    /// <param name="text">The template.</param>
    /// <param name="extension">Chooses the engine, as it would for a file.</param>
    public StoredTemplate FromString(string text, string? extension)
    {
        var name = new TemplateName("(string)" + (extension is null ? "" : "." + extension.TrimStart('.')));
        return Load(name, files => sources.Source(name.Name, text, name, files));
    }

    /// <summary>Parses every template in the folders, and gives what is wrong with them.</summary>
    public IEnumerable<TemplateException> CompileAll()
    {
        var all = sources.All().Select(name => (Name: name, Template: Get(name))).ToList();

        // A fragment may open a tag that the including file closes, so it is judged only as part of that file.
        var fragments = all.Select(one => one.Template.Compiled)
            .OfType<CompiledHtmlTemplate>()
            .SelectMany(compiled => compiled.Included)
            .ToHashSet();
        return all.Where(one => !fragments.Contains(one.Name.Name))
            .Select(one => one.Template.Error)
            .OfType<TemplateException>()
            .DistinctBy(error => error.Message);
    }

    private StoredTemplate Load(TemplateName name, Func<WatchedFiles, TemplateSource> read)
    {
        var files = new WatchedFiles();
        try
        {
            var source = read(files);
            return new(
                source.Name,
                files,
                (name.IncludedBy is null ? EngineFor(source) : scriban).Compile(source),
                null
            );
        }
        catch (Exception error)
        {
            return new(
                name.Name,
                files,
                null,
                error as TemplateException ?? new TemplateException(name.Name, 0, error.Message, error)
            );
        }
    }

    private ITemplateEngine EngineFor(TemplateSource source) =>
        Path.GetExtension(source.Name).ToLowerInvariant() switch
        {
            var extension when registrations.Engines.TryGetValue(extension, out var own) => own,
            ".sbnhtml" => scriban,
            ".tmpl" => htmlTemplate,
            _ when settings.DefaultEngine == DefaultEngine.Auto => Tokenizer.HasTag(source.Text)
                ? htmlTemplate
                : scriban,
            _ => settings.DefaultEngine == DefaultEngine.Scriban ? scriban : htmlTemplate,
        };
}
