namespace PageLookup.Rendering;

/// <summary>A template that a path leads to.</summary>
/// <param name="Name">Its path in the folder of file pages.</param>
/// <param name="Defaults">The names that <c>_default</c> matched.</param>
/// <param name="Watched">The files that decided the match.</param>
internal sealed record FilePage(string Name, IReadOnlyList<string> Defaults, WatchedFiles Watched);

/// <summary>Templates that are served by their path, with no row.</summary>
internal sealed class FilePages(TemplateSettings settings)
{
    public const string DefaultsParameter = "defaults";
    public const string Wildcard = "_default";

    private const string Extension = ".html";
    private const int MaxSegments = 32;

    /// <summary>The paths of the file pages that have no wildcard, and so can be listed.</summary>
    public IEnumerable<string> Paths() =>
        settings
            .FilePages.Names()
            .Select(name => OutputFormat.Of(name).IsHtml ? name : name[..^OutputFormat.Scriban.Length])
            .Where(path => Match(path) is { Defaults.Count: 0 });

    public FilePage? Match(string path)
    {
        var segments = (path.Length == 0 || path.EndsWith('/') ? path + "index" + Extension : path).Split('/');
        var isTyped = !OutputFormat.Of(path + OutputFormat.Scriban).IsHtml;
        if (
            segments.Length > MaxSegments
            || !(isTyped || segments[^1].EndsWith(Extension, StringComparison.Ordinal))
            || segments.Any(segment =>
                segment.Length == 0 || segment.StartsWith('.') || segment.AsSpan().ContainsAny('\\', '\0')
            )
        )
        {
            return null;
        }

        return isTyped ? MatchTyped(path + OutputFormat.Scriban)
            : Directory.Exists(settings.FilePages.Root) ? Match("", segments, [], new WatchedFiles())
            : null;
    }

    /// <summary>
    /// Sets the page's parameters: the matched names, then its JSON file's data, then its provider's.
    /// </summary>
    public async ValueTask FillAsync(FilePage page, TemplateParameters parameters, RenderContext context)
    {
        context.SeesRequest = true;

        // Any name matches, so these pages would flood the cache.
        if (page.Defaults.Count > 0)
        {
            context.Dependencies.MakePrivate();
        }
        parameters[DefaultsParameter] = page.Defaults.Select(name => (object?)new VisitorText(name)).ToList();
        foreach (var (name, value) in ReadData(page))
        {
            parameters[name] = value;
        }

        context.Dependencies.Read(page.Watched);
        if (context.Registrations.FilePageData.TryGetValue(page.Name, out var provider))
        {
            await context.Use(provider)(new FilePageContext(page.Defaults, parameters, context.Services));
        }
    }

    private FilePage? Match(
        string folder,
        ReadOnlySpan<string> segments,
        IReadOnlyList<string> defaults,
        WatchedFiles watched
    )
    {
        var segment = segments[0];
        var isFile = segments.Length == 1;

        // A visitor who types "_default" has typed a name like any other.
        var typed = isFile ? segment[..^Extension.Length] : segment;
        foreach (var name in typed == Wildcard ? [Wildcard] : new[] { typed, Wildcard })
        {
            var matched = name == Wildcard ? [.. defaults, typed] : defaults;
            var candidate = folder + name + (isFile ? Extension : "");
            if (settings.FilePages.PathOf(candidate) is not { } path)
            {
                continue;
            }

            if (isFile && watched.Watch(path) >= 0)
            {
                return new FilePage(candidate, matched, watched);
            }

            if (
                !isFile
                && Directory.Exists(path)
                && Match(candidate + "/", segments[1..], matched, watched) is { } deeper
            )
            {
                return deeper;
            }
        }

        return null;
    }

    private Dictionary<string, object?> ReadData(FilePage page)
    {
        var name = page.Name + ".json";
        return TemplateFiles.ReadJson(settings.FilePages.PathOf(name), name, page.Watched, settings);
    }

    // A file page that is not HTML has no wildcards.
    private FilePage? MatchTyped(string name)
    {
        var watched = new WatchedFiles();
        return settings.FilePages.PathOf(name) is { } path && watched.Watch(path) >= 0
            ? new FilePage(name, [], watched)
            : null;
    }
}
