namespace PageLookup;

/// <summary>A cache in front of the site that can be purged by keys.</summary>
public enum CdnKind
{
    /// <summary>There is none, and responses carry no keys.</summary>
    None,

    /// <summary>Varnish, with the module xkey.</summary>
    Varnish,

    /// <summary>Fastly.</summary>
    Fastly,

    /// <summary>Cloudflare.</summary>
    Cloudflare,
}

/// <summary>The CDN that keeps the site's responses until an edit changes them.</summary>
public sealed class CdnOptions
{
    /// <summary>Which headers responses carry, and how purges are sent.</summary>
    public CdnKind Kind { get; set; }

    /// <summary>Where purges go.</summary>
    public Uri? PurgeUrl { get; set; }

    /// <summary>The credential of purges.</summary>
    public string? Token { get; set; }

    /// <summary>How long the CDN may keep a response that nothing purges.</summary>
    public int Seconds { get; set; } = 86_400;
}
