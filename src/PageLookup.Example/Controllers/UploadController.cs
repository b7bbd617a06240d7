using System.Security.Claims;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Mvc;

namespace PageLookup.Example.Controllers;

/// <summary>The upload page, with its sign-in and sign-out. <c>MapImageUpload</c> takes the image itself.</summary>
/// <remarks>The actions check the antiforgery token themselves, so that a stale tab gets a message.</remarks>
[Route("{lang:regex(^(en|de)$)}/upload")]
[IgnoreAntiforgeryToken]
public sealed class UploadController(
    SitePages pages,
    VisitorSession session,
    SiteMessages messages,
    EditorPassword editors,
    IAntiforgery antiforgery
) : Controller
{
    private const long UploadPage = 7;

    [HttpGet]
    public async Task<IActionResult> Show(string lang)
    {
        // Antiforgery sets this header itself, and warns if the check of the sign-in has set it already.
        Response.Headers.Remove("Cache-Control");
        var token = antiforgery.GetAndStoreTokens(HttpContext).RequestToken;
        return (await pages.FindAsync(lang, UploadPage))!
            .With("isEditor", User.IsInRole("editor"))
            .With("antiforgery", token);
    }

    [HttpPost]
    public async Task<IActionResult> Enter(string lang, string? password)
    {
        if (!await antiforgery.IsRequestValidAsync(HttpContext))
        {
            return await RefuseAsync(lang, "page_stale");
        }

        if (!editors.Matches(password))
        {
            return await RefuseAsync(lang, "refused");
        }

        await session.RecreateAsync();
        await editors.RememberAsync(session);
        var editor = new ClaimsIdentity([new(ClaimTypes.Name, "editor"), new(ClaimTypes.Role, "editor")], "password");
        await HttpContext.SignInAsync(new ClaimsPrincipal(editor));
        return RedirectToAction(nameof(Show), new { lang });
    }

    [HttpPost("sign-out")]
    public async Task<IActionResult> Leave(string lang)
    {
        if (!await antiforgery.IsRequestValidAsync(HttpContext))
        {
            return await RefuseAsync(lang, "page_stale");
        }

        await EditorPassword.ForgetAsync(session);
        await HttpContext.SignOutAsync();
        return RedirectToAction(nameof(Show), new { lang });
    }

    private async Task<IActionResult> RefuseAsync(string lang, string reason)
    {
        await messages.PushAsync(reason, "error", nameof(Show));
        return RedirectToAction(nameof(Show), new { lang });
    }
}
