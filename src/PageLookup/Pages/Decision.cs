namespace PageLookup.Pages;

/// <summary>What a path leads to.</summary>
internal abstract record Decision
{
    public static readonly Decision Nothing = new Missing();

    public sealed record Found(Page Page) : Decision;

    /// <summary>A redirect to a page of this site.</summary>
    public sealed record Moved(string PageId, bool Permanent = true) : Decision;

    /// <summary>A permanent redirect to the <c>url</c> that an editor typed.</summary>
    public sealed record MovedToUrl(string Url) : Decision;

    /// <summary>The root of a site that has no page there: the visitor's language decides.</summary>
    public sealed record Root : Decision;

    public sealed record Missing : Decision;
}
