using PageLookup.Rendering;

namespace PageLookup.Caching;

/// <summary>What browsers and proxies may do with a response.</summary>
internal enum Sharing
{
    /// <summary>Keep it for its lifetime, if it has one.</summary>
    Keep,

    Revalidate,

    /// <summary>It depends on the visitor, and nobody may keep it.</summary>
    Private,
}

/// <summary>A finished response, and what it was made from.</summary>
internal sealed record RenderedPage(int Status, Body Body, Sharing Sharing)
{
    public string? Language { get; init; }

    public TimeSpan? Lifetime { get; init; }

    /// <summary>The next instant at which any page is published or withdrawn. Menus change then, so no copy may outlast it.</summary>
    public DateTimeOffset NextScheduled { get; init; } = DateTimeOffset.MaxValue;

    /// <summary>When this page itself is withdrawn. It is not served after that, even in an outage.</summary>
    public DateTimeOffset LiveUntil { get; init; } = DateTimeOffset.MaxValue;

    public bool IsFleeting { get; init; }

    public FileSet[] Files { get; init; } = [];
}
