using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using PageLookup.Caching;
using PageLookup.Publishing;
using PageLookup.Publishing.Files;
using PageLookup.Web.Routing;

namespace PageLookup.Web;

/// <summary>The catch-all controller: the path is the pageId.</summary>
[SiteController]
internal sealed class PageController(
    SiteRequests requests,
    StaticFiles files,
    PageCache cache,
    PageService pages,
    ResponseWriter writer,
    StaticFileWriter fileWriter,
    Failures failures,
    SiteActions actions
) : ControllerBase
{
    public const string CatchAll = "{**pageId}";

    [Route(CatchAll)]
    public async Task<IActionResult> PageAsync()
    {
        if (files.Find(requests.UrlsOf(HttpContext), requests.PathOf(HttpContext)) is { } file)
        {
            return new WrittenResult(http => fileWriter.WriteAsync(http, file));
        }

        var answer = await cache.GetOrRenderAsync(
            requests.CacheKeyOf(HttpContext),
            SiteRequests.QueryOf(HttpContext),
            RenderAsync
        );
        if (answer is Answer.File or Answer.NotFound)
        {
            // What is sent in its place depends on this answer too.
            HttpContext.Dependencies().Include(answer.Dependencies);
        }

        return answer switch
        {
            Answer.Content page => writer.ResultOf(page),
            Answer.Redirect redirect => writer.ResultOf(redirect),
            Answer.File row => new WrittenResult(http => fileWriter.WriteAsync(http, row.Found)),
            _ when requests.Settings.HandleNotFound => actions.ForwardTo<NotFoundController>(),
            _ => NotFound(),
        };
    }

    private async Task<Answer> RenderAsync()
    {
        var request = requests.Read(HttpContext);
        try
        {
            return await pages.AnswerAsync(request);
        }
        catch (TemplateException error) when (error.WouldRecur)
        {
            // A page that runs into a limit would cost as much again on every request.
            return failures.Remember(HttpContext, error, request.Dependencies);
        }
        finally
        {
            // The application's code may have read the session, whatever it promised.
            request.Dependencies.Include(HttpContext.Dependencies());
        }
    }
}
