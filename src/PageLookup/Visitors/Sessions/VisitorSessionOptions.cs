using Microsoft.AspNetCore.Http;

namespace PageLookup;

/// <summary>Sessions. Their cookie is always HttpOnly, and Secure on HTTPS.</summary>
public sealed class VisitorSessionOptions
{
    /// <summary>
    /// How long an unused session lasts. The default is as long as a form state, which needs its session.
    /// </summary>
    public TimeSpan IdleTimeout { get; set; } = TimeSpan.FromDays(2);

    /// <summary>The cookie's name.</summary>
    public string CookieName { get; set; } = "pagelookup_session";

    /// <summary>The cookie's domain. By default it is for this host only.</summary>
    public string? CookieDomain { get; set; }

    /// <summary>The cookie's path.</summary>
    public string CookiePath { get; set; } = "/";

    /// <summary>How long the browser keeps the cookie. By default it goes when the browser closes.</summary>
    public TimeSpan? CookieLifetime { get; set; }

    /// <summary>
    /// Whether a new session sends its cookie. If false, only <see cref="VisitorSession.SendCookieAsync"/> does.
    /// </summary>
    public bool SendCookie { get; set; } = true;

    /// <summary>The cookie's SameSite mode.</summary>
    public SameSiteMode SameSite { get; set; } = SameSiteMode.Lax;

    /// <summary>When the cookie is Secure.</summary>
    public CookieSecurePolicy Secure { get; set; } = CookieSecurePolicy.SameAsRequest;
}
