using PageLookup.Publishing.Files;

namespace PageLookup.Publishing.Paths;

/// <summary>One of the things that a path can mean.</summary>
internal abstract class PathSource
{
    /// <summary>What the id leads to, or null if this source does not have it.</summary>
    public abstract ValueTask<Decision?> ResolveAsync(AskedPath path);

    /// <summary>Its paths, as far as they are known without rendering.</summary>
    public virtual IAsyncEnumerable<KnownPath> ListAsync(Site site) => AsyncEnumerable.Empty<KnownPath>();
}

/// <summary>An id that the sources are asked about. They share its one lookup in the tables.</summary>
internal sealed class AskedPath(string id, PageRequest request, Site site)
{
    private Decision? stored;

    public string Id => id;

    public PageRequest Request => request;

    public Site Site => site;

    public PathResolver Resolver { get; } = new(site, request.Urls);

    /// <summary>What the rows of pages and redirects say of it.</summary>
    public async ValueTask<Decision> StoredAsync() => stored ??= await LookUpAsync();

    private async ValueTask<Decision> LookUpAsync()
    {
        var decision = await Resolver.ResolveAsync(id);
        if (
            decision is Decision.Missing
            && request.WholePath is { } whole
            && request.Urls.IdsAt(request.Path).Contains(id)
        )
        {
            decision = await Resolver.ResolveAsync(whole);
        }

        if (decision is Decision.Missing && TextEncodings.DecodeLegacyPath(id, request.Settings.Charset) is { } legacy)
        {
            decision = await Resolver.ResolveAsync(legacy);
        }

        return decision;
    }
}

/// <summary>Something that a source has.</summary>
internal abstract record KnownPath
{
    public sealed record File(DiskFile Content) : KnownPath;

    /// <summary>A row of the files table, and why it is not served, if it is not.</summary>
    public sealed record StoredFile(string StoredPath, string? Refusal) : KnownPath;

    /// <summary>A live page, in all its languages.</summary>
    public sealed record Pages(List<PageOutline> Translations) : KnownPath;

    public sealed record FilePage(string Id) : KnownPath;

    public sealed record Redirect(RedirectRow Row) : KnownPath;
}
