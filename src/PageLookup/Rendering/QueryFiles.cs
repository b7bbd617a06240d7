using System.Collections.Concurrent;
using PageLookup.Data;

namespace PageLookup.Rendering;

/// <summary>The named queries in the template folders.</summary>
internal sealed class QueryFiles(TemplateSettings settings, SiteDatabase database, TimeProvider clock)
{
    private const string Folder = "queries/";
    private const string Extension = ".sql";

    private readonly ConcurrentDictionary<string, (NamedQuery Query, WatchedFiles Files)> known = new();

    public IEnumerable<string> Names() =>
        settings
            .Folders.SelectMany(folder => folder.Names())
            .Where(file => Path.GetDirectoryName(file) + "/" == Folder && Path.GetExtension(file) == Extension)
            .Select(file => Path.GetFileNameWithoutExtension(file))
            .Distinct();

    /// <summary>The names that the queries read rows from. A query that cannot be run reads none.</summary>
    public IEnumerable<string> Sources() => Names().SelectMany(SourcesOf).Distinct();

    /// <summary>The values that every query may use.</summary>
    public Dictionary<string, object?> ValuesFor(string lang, Page? page)
    {
        var now = DateTimeOffset.FromUnixTimeSeconds(clock.GetUtcNow().ToUnixTimeSeconds());
        return new(StringComparer.OrdinalIgnoreCase)
        {
            ["lang"] = lang,
            ["internalId"] = page?.InternalId,
            ["pageId"] = page?.PageId,
            ["now"] = now.DateTime,
        };
    }

    /// <exception cref="TemplateException">The query is broken. Past a limit, the inner exception says so.</exception>
    /// <exception cref="ArgumentException">There is no such query.</exception>
    public async Task<List<Row>> RunAsync(string name, Dictionary<string, object?> values, Dependencies dependencies)
    {
        var file = Folder + name + Extension;
        try
        {
            return await Load(file, dependencies).RunAsync(values);
        }
        catch (QueryException error)
        {
            var limit = error.IsPastLimit ? new LimitException(error.Message) : null;
            throw new TemplateException(file, error.Line, error.Message, limit);
        }
    }

    private IEnumerable<string> SourcesOf(string name)
    {
        try
        {
            return Load(Folder + name + Extension, new Dependencies()).Sources();
        }
        catch (QueryException)
        {
            return [];
        }
    }

    private NamedQuery Load(string file, Dependencies dependencies)
    {
        if (known.TryGetValue(file, out var kept) && kept.Files.IsUnchanged)
        {
            dependencies.Read(kept.Files);
            return kept.Query;
        }

        var files = new WatchedFiles();
        var texts = settings.Folders.Select(folder =>
            TemplateFiles.ReadText(folder.PathOf(file), file, files, settings)
        );
        var text = texts.FirstOrDefault(found => found is not null);
        dependencies.Read(files);
        var query = new NamedQuery(
            database,
            text ?? throw new ArgumentException($"There is no file {file} in the template folder.")
        );
        known[file] = (query, files);
        return query;
    }
}
