using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using PageLookup.Images.Pictures;
using PageLookup.Web;
using PageLookup.Web.Routing;

namespace PageLookup.Images.Serving;

/// <summary>Serves resized pictures. It is a controller of the site, so what guards the pages guards them.</summary>
[SiteController]
internal sealed class PictureController(
    SiteRequests requests,
    PictureStore pictures,
    ResponseWriter writer,
    SiteActions actions
) : ControllerBase
{
    [Route(Variant.Folder + "{**picture}")]
    public async Task<IActionResult> PictureAsync()
    {
        // A page may have an id that starts so.
        var path = requests.PathOf(HttpContext);
        if (Variant.Parse(path) is not { } variant)
        {
            return actions.ForwardTo<PageController>();
        }

        return (pictures.FindFresh(path) ?? await pictures.GetAsync(variant)) is { } picture
            ? writer.ResultOf(picture)
            : new PlainResult(StatusCodes.Status404NotFound, "Not found", "There is no such picture.");
    }
}
