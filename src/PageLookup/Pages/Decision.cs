using PageLookup.Pages.Lists;

namespace PageLookup.Pages;

/// <summary>What a path leads to.</summary>
internal abstract record Decision
{
    public static readonly Decision Nothing = new Missing();

    public sealed record Found(Page Page) : Decision;

    /// <summary>
    /// A later page or a tag of a page's list. Only the page's template can tell whether that exists.
    /// </summary>
    public sealed record Listed(Page Page, Listing Listing, string Id) : Decision;

    /// <summary>A page as Markdown, at an id of its own.</summary>
    public sealed record Markdown(Page Page) : Decision;

    public abstract record Redirect(int Status) : Decision
    {
        public bool IsPermanent => Status is 301 or 308;

        /// <summary>What is left of the visitor's query to pass on, if a rule has used some of it.</summary>
        public string? Query { get; init; }

        /// <summary>Where it leads: a path from the root, or a full URL.</summary>
        public abstract string Location(SiteUrls urls);

        /// <summary>The id that it leads to, or null if it leaves the site.</summary>
        public abstract string? TargetId(SiteUrls urls);
    }

    /// <summary>A redirect to a page of this site.</summary>
    public record Moved(string PageId, int Status = 301) : Redirect(Status)
    {
        /// <summary>The page's language, where that decides its origin.</summary>
        public string? Lang { get; init; }

        public override string Location(SiteUrls urls) => urls.Path(PageId, Lang);

        public override string? TargetId(SiteUrls urls) => PageId;
    }

    /// <summary>A redirect to a language's home, for lack of anything else at the path.</summary>
    public sealed record Home(string PageId) : Moved(PageId, 302)
    {
        /// <summary>
        /// At the root, gives the home for any Accept-Language, so that one answer serves all visitors.
        /// </summary>
        public Func<string?, string>? IdFor { get; init; }
    }

    /// <summary>An editor has said that the page is gone for good.</summary>
    public sealed record Gone : Decision;

    /// <summary>A redirect to the <c>url</c> that an editor typed.</summary>
    public sealed record MovedToUrl(string Url, int Status) : Redirect(Status)
    {
        public override string Location(SiteUrls urls) => urls.Link(Url);

        public override string? TargetId(SiteUrls urls) => urls.PageIdOf(Url);
    }

    /// <summary>A template in the folder of file pages has the path.</summary>
    public sealed record FilePage(string Id) : Decision;

    /// <summary>A static file has the path.</summary>
    public sealed record File : Decision;

    /// <summary>A row of the files table has the id.</summary>
    public sealed record StoredFile(string Id) : Decision;

    /// <summary>The root of a site that has no page there: the visitor's language decides.</summary>
    public sealed record Root : Decision;

    public sealed record Missing : Decision;
}
