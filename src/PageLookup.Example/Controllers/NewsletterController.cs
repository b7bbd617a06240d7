using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Mvc;

namespace PageLookup.Example.Controllers;

[Route("{lang:regex(^(en|de)$)}")]
public sealed class NewsletterController(SitePages pages, SignedLinks links) : Controller
{
    private const long UnsubscribePage = 5;
    private const long ArchivePage = 6;
    private const long BadQueryPage = 400;
    private const long BadLinkPage = 403;

    private static readonly string[] Languages = ["en", "de"];

    // The link is made in sent.sbnhtml. Nobody can turn it into one for another address.
    // Mail programs follow links by themselves, so a GET only asks. The signature stands in for an antiforgery token.
    [HttpGet("unsubscribe")]
    [HttpPost("unsubscribe")]
    [IgnoreAntiforgeryToken]
    [RequireSignedLink(InternalId = BadLinkPage)]
    public async Task<IActionResult> Unsubscribe(string lang, string email)
    {
        // A signature covers the path, so the same page in another language needs one of its own.
        var query = QueryString.Create("email", email);
        var languageUrls = Languages.ToDictionary(
            other => other,
            other => links.Sign($"/{other}/unsubscribe{query}", TimeSpan.FromDays(1))
        );

        // An application would take the address off its list here.
        var isDone = HttpMethods.IsPost(Request.Method);
        return (await pages.FindAsync(lang, UnsubscribePage))!
            .With("email", email)
            .With("isDone", isDone)
            .With("languageUrls", languageUrls);
    }

    [HttpGet("archive")]
    [ValidateQuery(InternalId = BadQueryPage)]
    public async Task<IActionResult> Archive(string lang, [Range(2000, 2100)] int year, [Range(1, 12)] int month = 1) =>
        (await pages.FindAsync(lang, ArchivePage))!
            .With("month", new DateTime(year, month, 1))
            .With("queryString", Request.QueryString.Value);
}
