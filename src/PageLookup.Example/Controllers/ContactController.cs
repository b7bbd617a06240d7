using Microsoft.AspNetCore.Mvc;
using PageLookup.Example.Contact;

namespace PageLookup.Example.Controllers;

/// <summary>
/// A form in three steps: write, review and sent. Each step is a GET that names its form state, and each POST redirects
/// to one, so Back and a reload repeat nothing.
/// </summary>
/// <remarks>
/// The id of a form state is secret and bound to the session, so it stops forged posts as an antiforgery token would.
/// Unlike such a token, it stays good when the visitor signs in in another tab.
/// </remarks>
[Route("{lang:regex(^(en|de)$)}")]
[IgnoreAntiforgeryToken]
[RequestSizeLimit(8 << 20)]
public sealed class ContactController(
    SitePages pages,
    FormState form,
    VisitorSession session,
    SiteMessages messages,
    Mailer mailer,
    NodeLock nodes
) : Controller
{
    private const string StateField = "cap_form_state";
    private const int MaxKeptLength = 20 * Enquiry.MaxTextLength;
    private const long FormPage = 3;
    private const long SentPage = 4;
    private const long ReviewPage = 8;

    private Enquiry? Draft => form.Get<Enquiry>("draft");

    private bool IsSent => form.Get<bool>("isSent");

    private bool IsReady => Draft?.Mistakes() is { Count: 0 };

    [HttpGet("contact")]
    public async Task<IActionResult> Write(string lang)
    {
        if (await form.LoadAsync())
        {
            return IsSent ? GoTo(nameof(Sent)) : await FormAsync(lang, Draft);
        }

        // Back finds this state again only if its id is in the URL. With no cookies, a second redirect would loop.
        await form.StartAsync();
        return Request.Query.ContainsKey(StateField) ? await FormAsync(lang, null) : GoTo(nameof(Write));
    }

    [HttpPost("contact")]
    public async Task<IActionResult> Save(string lang, string? email, string? text)
    {
        if (!ModelState.IsValid)
        {
            return await RefuseAsync(null, "form_unreadable");
        }

        // Such a text would crowd the session, so it only goes back into the form.
        var draft = Enquiry.From(email, text);
        if (draft.Email.Length + draft.Text.Length > MaxKeptLength)
        {
            return await RefuseAsync(draft, cause: null);
        }

        if (!await form.LoadAsync())
        {
            return await StartAgainAsync(lang, draft, "form_old");
        }

        // Another tab may have sent this state. A different text is then a new message.
        if (IsSent && draft != Draft)
        {
            await form.StartAsync();
        }

        await form.SetAsync("draft", draft);
        return GoTo(IsReady ? nameof(Review) : nameof(Write));
    }

    [HttpGet("contact/review")]
    public async Task<IActionResult> Review(string lang)
    {
        if (!await form.LoadAsync() || !IsReady || IsSent)
        {
            return GoTo(nameof(Write));
        }

        return (await PageAsync(lang, ReviewPage)).With("draft", Draft);
    }

    [HttpPost("contact/send")]
    public Task<IActionResult> Send(
        string lang,
        [FromForm(Name = StateField)] string? state,
        string? email,
        string? text
    ) => nodes.InTurnAsync(state ?? "", () => SendOnceAsync(lang, Enquiry.From(email, text)));

    [HttpGet("sent")]
    public async Task<IActionResult> Sent(string lang) =>
        await form.LoadAsync() && IsSent ? (await PageAsync(lang, SentPage)).With("draft", Draft) : GoTo(nameof(Write));

    private async Task<IActionResult> SendOnceAsync(string lang, Enquiry shown)
    {
        if (!ModelState.IsValid || shown.Email.Length + shown.Text.Length > MaxKeptLength)
        {
            return await RefuseAsync(null, "form_unreadable");
        }

        if (!await form.LoadAsync())
        {
            return await StartAgainAsync(lang, shown, "form_old");
        }

        // Only what the visitor has reviewed is sent.
        if (!IsReady || Draft != shown)
        {
            return await StartAgainAsync(lang, shown, "form_changed");
        }

        if (!IsSent && !await mailer.TrySendAsync(shown))
        {
            await messages.PushAsync("undelivered", "error", nameof(Review));
            return GoTo(nameof(Review));
        }

        await form.SetAsync("isSent", true);
        return GoTo(nameof(Sent));
    }

    private async Task<IActionResult> StartAgainAsync(string lang, Enquiry draft, string cause)
    {
        // A reload of this very post goes on with the state that it started, so that nothing is sent twice.
        var refused = new Restart(Request.Form[StateField].ToString(), draft);
        if (await session.GetAsync<Restart>(nameof(Restart)) is { } earlier && earlier with { NewId = null } == refused)
        {
            return GoTo(nameof(Write), earlier.NewId);
        }

        await form.StartAsync();
        await form.SetAsync("draft", draft);
        await session.SetAsync(nameof(Restart), refused with { NewId = form.Id });

        // After a redirect, the text would be lost in a browser that keeps no cookie.
        if (Request.Cookies.Count == 0)
        {
            return await ShowProblemAsync(lang, draft, StatusCodes.Status409Conflict, "form_cookies");
        }

        await messages.PushAsync(cause, "error", nameof(Write));
        return GoTo(nameof(Write));
    }

    private async Task<IActionResult> RefuseAsync(Enquiry? draft, string? cause)
    {
        // If the form cannot be read, no parameter of the action is bound.
        var lang = (string)RouteData.Values["lang"]!;
        await form.StartAsync();
        return await ShowProblemAsync(lang, draft, StatusCodes.Status400BadRequest, cause);
    }

    private async Task<IActionResult> ShowProblemAsync(string lang, Enquiry? draft, int status, string? cause)
    {
        var view = await FormAsync(lang, draft);
        view.StatusCode = status;
        return view.With("problem", cause);
    }

    private async Task<TemplateView> FormAsync(string lang, Enquiry? draft) =>
        (await PageAsync(lang, FormPage))
            .With("draft", draft)
            .With("mistakes", draft?.Mistakes() ?? [])
            .With("maxLength", Enquiry.MaxTextLength);

    private async Task<TemplateView> PageAsync(string lang, long internalId) =>
        (await pages.FindAsync(lang, internalId))!.With("queryString", $"?{StateField}={form.Id}");

    private RedirectToActionResult GoTo(string step, string? state = null) =>
        RedirectToAction(step, new RouteValueDictionary(RouteData.Values) { [StateField] = state ?? form.Id });

    private sealed record Restart(string OldId, Enquiry Draft, string? NewId = null);
}
