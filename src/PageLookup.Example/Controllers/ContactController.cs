using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Mvc;

namespace PageLookup.Example.Controllers;

public sealed record Enquiry([Required, EmailAddress] string? Email, [Required, StringLength(2000)] string? Text);

/// <summary>
/// A form in two steps. What the first step accepted stays on the server, so the second need not trust the browser.
/// </summary>
[Route("{lang:regex(^(en|de)$)}/contact")]
public sealed class ContactController(
    SitePages pages,
    SiteTemplates templates,
    FormState form,
    SiteMessages messages,
    VisitorSession session
) : Controller
{
    private const long ContactPage = 3;
    private const long StartAgainPage = 409;

    [HttpGet]
    public async Task<IActionResult> Start(string lang)
    {
        await form.StartAsync();
        return (await pages.FindAsync(lang, ContactPage))!.With("email", await session.GetAsync<string>("email"));
    }

    [HttpPost]
    [RequireFormState(InternalId = StartAgainPage)]
    public async Task<IActionResult> Review(string lang, Enquiry enquiry)
    {
        if (!ModelState.IsValid)
        {
            await messages.PushAsync(await TextAsync(lang, "invalid"), "error", nameof(Review));
            var again = (await pages.FindAsync(lang, ContactPage))!;
            again.StatusCode = StatusCodes.Status400BadRequest;
            return again.With("email", enquiry.Email).With("text", enquiry.Text);
        }

        await form.SetAsync("enquiry", enquiry);
        var review = templates.Load();
        review.Lang = lang;
        return review.With("enquiry", enquiry);
    }

    [HttpPost("send")]
    [RequireFormState(InternalId = StartAgainPage)]
    public async Task<IActionResult> Send(string lang)
    {
        if (form.Get<Enquiry>("enquiry") is not { } enquiry)
        {
            return RedirectToAction(nameof(Start), new { lang });
        }

        // An application would deliver the enquiry here.
        await form.DeleteAsync();
        await session.SetAsync("email", enquiry.Email);
        await messages.PushAsync($"{await TextAsync(lang, "thanks")} {enquiry.Text}", "success");
        return LocalRedirect($"~/{lang}/sent");
    }

    private Task<string> TextAsync(string lang, string param)
    {
        var text = templates.FromString("{{ value[param] | raw }}").With("param", param);
        text.Lang = lang;
        return text.RenderAsync();
    }
}
