namespace PageLookup.Pages;

/// <summary>Builds every URL of the site, as the visitors of one origin see it.</summary>
/// <param name="Origin">Such as <c>https://example.org</c>.</param>
/// <param name="Folder">Empty, or percent-encoded with a leading slash and no trailing one.</param>
internal sealed record SiteUrls(string Origin, string Folder)
{
    /// <summary>The language whose own origin this is, if any.</summary>
    public string? Lang { get; init; }

    /// <summary>The site's origins, if any language has one of its own.</summary>
    public Origins? Origins { get; init; }

    /// <summary>Picks out the ids whose URLs get a trailing slash, in an export that makes folders of them.</summary>
    public Func<string, bool>? IsFolder { get; init; }

    /// <summary>Whether every URL is no more than the root and an id.</summary>
    public bool IsPlain => Origins is null && IsFolder is null;

    public string Host => Origin[(Origin.IndexOf(':') + "://".Length)..];

    /// <summary>The start of every absolute URL on this origin, in ASCII.</summary>
    public string Root => TypedUrls.EncodeOnce(Origin + Folder) + "/";

    private Languages? Languages { get; init; }

    public static SiteUrls Of(Uri baseUrl) => new(TypedUrls.OriginOf(baseUrl), baseUrl.AbsolutePath.TrimEnd('/'));

    /// <summary>The same with the site's languages, by which <c>en/about</c> differs from <c>img/a.png</c>.</summary>
    public SiteUrls For(Site? site) =>
        Origins is null || site is null ? this : this with { Languages = site.Languages };

    /// <summary>A path from the root, or a full URL if the page is on another origin.</summary>
    /// <param name="pageId">The id of a page, or the name of a file.</param>
    /// <param name="lang">The page's language, which counts if its id starts with none.</param>
    public string Path(string pageId, string? lang = null)
    {
        var (home, path) = Locate(pageId, lang);
        return $"{StartOf(home)}/{PageIds.Encode(path)}";
    }

    public string Absolute(string pageId, string? lang = null) => WithOrigin(Path(pageId, lang));

    /// <summary>The origin of an id, and its path there. What has no language is on every origin.</summary>
    public (SiteUrls Home, string Path) Locate(string pageId, string? lang = null)
    {
        var id = PageIds.Clean(pageId);
        return Place(IsFolder?.Invoke(id) == true ? id + "/" : id, lang);
    }

    /// <summary>The path of an id on this origin, or null if it belongs on another.</summary>
    public string? PathHere(string id, string? lang = null) =>
        Place(id, lang) is var (home, path) && home.Origin == Origin ? path : null;

    /// <summary>The ids that a path on this origin may stand for, the likeliest first.</summary>
    public IEnumerable<string> IdsAt(string path) =>
        Lang is null ? [path] : new[] { $"{Lang}/{path}", $"{Lang.ToLowerInvariant()}/{path}", path }.Distinct();

    /// <summary>A path from the root with the origin before it. Any other link stays as it is.</summary>
    public string WithOrigin(string link) => link is ['/', '/', ..] or not ['/', ..] ? link : Origin + link;

    /// <summary>
    /// A link as a browser would read it on the page at another link. One with a scheme stays as it is.
    /// </summary>
    public string Resolve(string link, string onPage)
    {
        if (
            !TypedUrls.HasScheme(link)
            && Uri.TryCreate(WithOrigin(onPage), UriKind.Absolute, out var start)
            && Uri.TryCreate(start, link, out var whole)
        )
        {
            return whole.AbsoluteUri;
        }

        return link;
    }

    /// <summary>
    /// A URL that an editor typed, encoded exactly once. Anything but a web, mail or phone URL is an id of this site.
    /// </summary>
    public string Link(string url) => LinkHere(url) is var link && link.StartsWith('/') ? FromRoot(link) : link;

    /// <summary>The same, but a path stays whole and on this origin.</summary>
    public string LinkHere(string url)
    {
        url = url.Trim();
        return url.StartsWith('#')
            ? TypedUrls.EncodeOnce(url)
            : TypedUrls.External(url) ?? InFolder("/" + TypedUrls.EncodeOnce(PageIds.Clean(url)));
    }

    /// <summary>The URL for a link such as <c>/en/about</c>, which editors write wherever that page is.</summary>
    public string FromRoot(string link)
    {
        if (IsPlain)
        {
            return InFolder(link);
        }

        var (path, ending) = TypedUrls.Split(InFolder(link)[(Folder.Length + 1)..]);
        var slash = IsFolder?.Invoke(Uri.UnescapeDataString(path)) == true ? "/" : "";
        var (home, rest) = Place(PageIds.Clean(path + slash), null);
        return $"{StartOf(home)}/{rest}{ending}";
    }

    /// <summary>The pageId that a typed URL leads to, or null if it leaves the site.</summary>
    public string? PageIdOf(string url)
    {
        var link = TypedUrls.Split(LinkHere(url)).Path;
        if (link.StartsWith('/'))
        {
            return Within(link);
        }

        var home = (Origins?.All ?? [this]).FirstOrDefault(one =>
            link.StartsWith(one.Origin + "/", StringComparison.OrdinalIgnoreCase)
        );
        if (home?.Within(link[home.Origin.Length..]) is not { } path)
        {
            return null;
        }

        return home.Lang is null || NamesLanguage(PageIds.FirstSegment(path)) ? path : $"{home.Lang}/{path}";
    }

    private (SiteUrls Home, string Path) Place(string id, string? lang)
    {
        if (Origins is null)
        {
            return (this, id);
        }

        var prefix = PageIds.FirstSegment(id);
        var owner = NamesLanguage(prefix) ? prefix : lang;
        var home = owner is null || Origins.Of(owner).Origin == Origin ? this : Origins.Of(owner);
        return (home, Origins.IsStatedFor(prefix) ? PageIds.Clean(id[prefix.Length..]) : id);
    }

    private bool NamesLanguage(string segment) =>
        Origins?.IsStatedFor(segment) == true || Languages?.Find(segment) is not null;

    private string StartOf(SiteUrls home) => home.Origin == Origin ? Folder : home.Origin + home.Folder;

    private string InFolder(string path) =>
        path.StartsWith(Folder + "/", StringComparison.Ordinal) ? path : Folder + path;

    private string? Within(string path) =>
        (path + "/").StartsWith(Folder + "/", StringComparison.Ordinal)
            ? Uri.UnescapeDataString(path[Math.Min(Folder.Length + 1, path.Length)..])
            : null;
}
