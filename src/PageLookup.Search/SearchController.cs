using System.Text.Json;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using PageLookup.Publishing;
using PageLookup.Search.Text;
using PageLookup.Web;
using PageLookup.Web.Routing;

namespace PageLookup.Search;

/// <summary>Search as JSON. It is a controller of the site, so whatever guards the pages guards it too.</summary>
[SiteController]
internal sealed class SearchController(
    SiteRequests requests,
    PageService pages,
    SiteSearch search,
    ResponseWriter writer
) : ControllerBase
{
    [Route(PageIds.OwnFolder + "search")]
    public async Task<IActionResult> SearchAsync()
    {
        var request = requests.Read(HttpContext);
        var site = await pages.OpenSiteAsync(request);
        var (query, lang, page) = (Parameter("q") ?? "", Parameter("lang"), Parameter("page"));
        if (query.Length > SearchWords.MaxLength)
        {
            return Json(400, new { error = $"q may have {SearchWords.MaxLength} characters at most." });
        }

        if (
            (lang is null ? request.LanguageIn(site) ?? site.DefaultLanguage : site.Languages.Find(lang))
            is not { } language
        )
        {
            return Json(
                400,
                new { error = $"lang needs one of {string.Join(", ", site.Languages.All.Select(known => known.Tag))}." }
            );
        }

        if (Cell.Integer(page ?? "1") is not (> 0 and var number))
        {
            return Json(400, new { error = "page needs a whole number from 1 up." });
        }

        var found = await search.FindAsync(site, language, query, number, SiteSearch.DefaultPerPage);
        return Json(found.IsBuilding ? 503 : 200, found.ToJson(request.Urls));
    }

    private string? Parameter(string name) => Request.Query[name].FirstOrDefault();

    // The application's own settings for JSON must not rename the members.
    private WrittenResult Json(int status, object value) =>
        new(http =>
        {
            http.Dependencies().ShowSearch();
            writer.WriteCacheHeaders(http, new Dependencies());
            http.Response.Headers.RetryAfter = status == 503 ? "2" : null;
            return Results.Json(value, JsonSerializerOptions.Web, statusCode: status).ExecuteAsync(http);
        });
}
