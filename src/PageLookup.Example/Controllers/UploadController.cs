using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Mvc;

namespace PageLookup.Example.Controllers;

/// <summary>The upload page and its sign-in. <c>MapImageUpload</c> takes the image itself.</summary>
[Route("{lang:regex(^(en|de)$)}/upload")]
public sealed class UploadController(SitePages pages, VisitorSession session, EditorPassword editors) : Controller
{
    private const long UploadPage = 7;

    [HttpGet]
    public async Task<IActionResult> Show(string lang) =>
        (await pages.FindAsync(lang, UploadPage))!.With("isEditor", User.IsInRole("editor"));

    [HttpPost]
    public async Task<IActionResult> Enter(string lang, string? password)
    {
        if (!editors.Matches(password))
        {
            var again = (await pages.FindAsync(lang, UploadPage))!.With("isRefused", true);
            again.StatusCode = StatusCodes.Status403Forbidden;
            return again;
        }

        await session.RecreateAsync();
        await HttpContext.SignInAsync(
            new ClaimsPrincipal(
                new ClaimsIdentity([new(ClaimTypes.Name, "editor"), new(ClaimTypes.Role, "editor")], "password")
            )
        );
        return RedirectToAction(nameof(Show), new { lang });
    }
}
