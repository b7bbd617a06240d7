using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using PageLookup.Forms.Showing;
using PageLookup.Forms.Tables;
using PageLookup.Publishing;
using PageLookup.Web;
using PageLookup.Web.Routing;

namespace PageLookup.Forms.Posting;

/// <summary>
/// Takes a post to a page's own URL, and shows that page with the outcome. The catch-all hands those over.
/// </summary>
[SiteController]
[IgnoreAntiforgeryToken]
internal sealed partial class FormController(
    SiteRequests requests,
    PageService pages,
    ResponseWriter writer,
    SiteActions actions,
    FormCatalog catalog,
    Posted posted,
    ILogger<FormController> logger
) : ControllerBase
{
    private const int MaxBytes = 1 << 20;

    [Route(PageIds.OwnFolder + "form")]
    public async Task<IActionResult> FormAsync()
    {
        if (!HttpMethods.IsPost(Request.Method))
        {
            return await ShowSentAsync();
        }

        if (await RefusalAsync() is { } refusal)
        {
            return refusal;
        }

        posted.Name = Request.Form["_form"].FirstOrDefault() ?? "";
        try
        {
            return await TakeAsync(posted.Name);
        }
        catch (Exception error)
            when (error is DatabaseUnavailableException or DatabaseFaultException or TemplateException)
        {
            LogNotStored(Request.Path, error.Message);
            return new KeptText(StatusCodes.Status503ServiceUnavailable, "away");
        }
    }

    private async Task<IActionResult> ShowSentAsync()
    {
        posted.Name = Request.Query["_sent"].FirstOrDefault();
        posted.IsSent = true;
        var page = await RenderAsync();
        posted.Name = null;
        return page is null ? actions.ForwardTo<PageController>() : writer.ResultOf(page);
    }

    private async Task<IActionResult?> RefusalAsync()
    {
        var tooLarge = new PlainResult(413, "This is too long", "A form takes 1 MB at most. Go back, and shorten it.");
        if (Request.ContentLength > MaxBytes)
        {
            return tooLarge;
        }

        if (HttpContext.Features.Get<IHttpMaxRequestBodySizeFeature>() is { IsReadOnly: false } limit)
        {
            limit.MaxRequestBodySize = MaxBytes;
        }

        try
        {
            await Request.ReadFormAsync();
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            return error is BadHttpRequestException { StatusCode: 413 }
                ? tooLarge
                : new PlainResult(400, "This form cannot be read", "Go back, and take out any unusual characters.");
        }

        if (!Request.Form.ContainsKey("_form"))
        {
            Response.Headers.Allow = "GET, HEAD";
            return StatusCode(StatusCodes.Status405MethodNotAllowed);
        }

        return IsFromElsewhere() ? new PlainResult(403, "This form was sent from another site") : null;
    }

    // Every browser sends one of these two. A proxy may have changed the scheme.
    private bool IsFromElsewhere()
    {
        if (Request.Headers["Sec-Fetch-Site"].FirstOrDefault() is { } site)
        {
            return site is not ("same-origin" or "none");
        }

        string[] own = [Request.Host.Value ?? "", requests.UrlsOf(HttpContext).Host];
        return Request.Headers.Origin.FirstOrDefault() is { } origin
            && !own.Contains(origin.Split("://")[^1], StringComparer.OrdinalIgnoreCase);
    }

    private async Task<IActionResult> TakeAsync(string name)
    {
        // Only a live page that shows the form takes its posts.
        if (await catalog.FindAsync(name) is not { } form || await RenderAsync() is null)
        {
            return catalog.IsKnown ? new KeptText(404, "closed") : new KeptText(503, "away");
        }

        var status = await StoreAsync(form);
        if (status == StatusCodes.Status303SeeOther)
        {
            var page =
                requests.UrlsOf(HttpContext).Folder + "/" + PageIds.Encode(PageIds.Clean(requests.PathOf(HttpContext)));
            var escaped = Uri.EscapeDataString(form.Name);
            Response.Headers.Location = $"{page}{FormRequests.SentQuery}{escaped}#form-{escaped}";
            Response.Headers.CacheControl = CacheHeaders.Private;
            return StatusCode(status);
        }

        return await RenderAsync() is { } again
            ? writer.ResultOf(again with { Status = status })
            : new KeptText(404, "closed");
    }

    private async Task<int> StoreAsync(Form form)
    {
        try
        {
            return await ActivatorUtilities.CreateInstance<Post>(HttpContext.RequestServices, form).TakeAsync(Request);
        }
        catch (DatabaseUnavailableException error)
        {
            LogNotStored(Request.Path, error.Message);
            posted.Error = "away";
            return StatusCodes.Status503ServiceUnavailable;
        }
    }

    /// <returns>The page, for this visitor alone, or null if it does not show the form.</returns>
    private async Task<Answer.Content?> RenderAsync()
    {
        var request = requests.Read(HttpContext);
        request.Dependencies.MakePrivate();
        return await pages.AnswerAsync(request) is Answer.Content { Status: 200 } page && posted.ShownOn is not null
            ? page
            : null;
    }

    [LoggerMessage(702, LogLevel.Error, "A post to {Path} was not stored: {Reason}")]
    private partial void LogNotStored(PathString path, string reason);
}
