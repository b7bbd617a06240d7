using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using PageLookup.Visitors.Uploads;
using PageLookup.Web;

namespace PageLookup.Cli.Serving;

/// <summary>Image uploads into <c>StaticRoot</c>, for the holder of <c>Uploads:Token</c>.</summary>
internal static class TokenUploads
{
    public static void Map(WebApplication app, SiteConfiguration site, string token)
    {
        var options = site.Options.Uploads;
        var folder = new ImageFolder(site.Shell.PathOf(site.Own.StaticRoot), options.Folder) { IsAlwaysCreated = true };
        var upload = ActivatorUtilities.CreateInstance<UploadEndpoint>(app.Services, folder);
        foreach (
            var root in app.Services.GetRequiredService<SiteRequests>().Folders.Select(one => one.Value).Prepend("")
        )
        {
            app.MapPost(root + options.Route, http =>
                HasToken(http, token) ? upload.HandleAsync(http) : RefuseAsync(http)
            );
        }
    }

    private static bool HasToken(HttpContext http, string token) =>
        http.Request.Headers.Authorization.ToString().Split(' ', 2, StringSplitOptions.TrimEntries)
            is [var scheme, var given]
        && scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase)
        && Secret.Matches(given, token);

    private static Task RefuseAsync(HttpContext http)
    {
        http.Response.Headers.WWWAuthenticate = "Bearer";
        return UploadEndpoint.RefuseAsync(
            http,
            StatusCodes.Status401Unauthorized,
            "The request needs the upload token, as Authorization: Bearer."
        );
    }
}
