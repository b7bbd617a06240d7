using PageLookup.Publishing.Files;
using PageLookup.Rendering;

namespace PageLookup.Publishing.Paths;

/// <summary>All that a path can mean, in order. Serving, <c>export</c> and <c>check</c> ask this one list.</summary>
internal sealed class PathSources
{
    private readonly PathSource[] sources;

    public PathSources(StaticFiles files, StoredFiles stored, FilePages filePages, TemplateStore templates)
    {
        // What may be cached comes before the redirects, since only those may depend on the query.
        PathSource[] content =
        [
            new StaticFileSource(files),
            new PageSource(),
            new FilePageSource(filePages),
            new ListingSource(),
            new StoredFileSource(stored),
            new MarkdownSource(templates),
        ];
        sources = [.. content, new PathRedirectSource(files), new WildcardSource(content)];
    }

    public static async ValueTask<Decision?> FirstAsync(IEnumerable<PathSource> sources, AskedPath path)
    {
        foreach (var source in sources)
        {
            if (await source.ResolveAsync(path) is { } decision)
            {
                return decision;
            }
        }

        return null;
    }

    /// <summary>What an id leads to.</summary>
    public async ValueTask<Decision> DecideAsync(AskedPath path) => await FirstAsync(sources, path) ?? Decision.Nothing;

    /// <summary>The first of several ids that leads anywhere. A wildcard counts only if none does otherwise.</summary>
    public async Task<(string Id, Decision Decision)> DecideAsync(List<AskedPath> paths)
    {
        foreach (var round in new[] { sources[..^1], sources[^1..] })
        {
            foreach (var path in paths)
            {
                if (await FirstAsync(round, path) is { } decision)
                {
                    return (path.Id, decision);
                }
            }
        }

        return (paths[^1].Id, Decision.Nothing);
    }

    /// <summary>What the sources of a kind have, in their order.</summary>
    public IAsyncEnumerable<KnownPath> ListAsync<TSource>(Site site)
        where TSource : PathSource =>
        sources.OfType<TSource>().ToAsyncEnumerable().SelectMany(source => source.ListAsync(site));
}
