using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using PageLookup.Visitors.Uploads;

namespace PageLookup;

/// <summary>Turns image uploads on.</summary>
public static class PageLookupUploadExtensions
{
    /// <summary>
    /// Takes images at <see cref="UploadOptions.Route"/> from signed-in users. A request with cookies also needs an
    /// antiforgery token.
    /// </summary>
    /// <param name="endpoints">The application.</param>
    /// <param name="policy">The authorization policy that an uploader must meet.</param>
    /// <param name="filters">Rules and filters, which run in order once the content is known to be an image.</param>
    public static IEndpointConventionBuilder MapImageUpload(
        this IEndpointRouteBuilder endpoints,
        string policy,
        params Func<UploadedImage, ValueTask>[] filters
    )
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(policy);
        var services = endpoints.ServiceProvider;
        if (
            services.GetService<IAuthorizationPolicyProvider>()?.GetPolicyAsync(policy).GetAwaiter().GetResult() is null
        )
        {
            throw new InvalidOperationException(
                $"MapImageUpload needs the authorization policy '{policy}'. Add it with AddAuthorization."
            );
        }
        var (options, environment) = (
            services.GetRequiredService<PageLookupOptions>().Uploads,
            services.GetRequiredService<IWebHostEnvironment>()
        );
        var root = Path.Combine(environment.ContentRootPath, options.Root ?? environment.WebRootPath ?? "wwwroot");
        var upload = ActivatorUtilities.CreateInstance<UploadEndpoint>(services, new ImageFolder(root, options.Folder));
        upload.Filters = filters;
        upload.IsGenuine = async http =>
            !HasAmbientCredentials(http.Request)
            || (services.GetService<IAntiforgery>() is { } antiforgery && await antiforgery.IsRequestValidAsync(http));

        // A policy alone may admit anyone.
        RequestDelegate handle = http =>
            http.User.Identity?.IsAuthenticated == true
                ? upload.HandleAsync(http)
                : UploadEndpoint.RefuseAsync(http, StatusCodes.Status401Unauthorized, "Uploads need a signed-in user.");

        // A script calls this, and could do nothing with a redirect to a sign-in page.
        return endpoints.MapPost(options.Route, handle).RequireAuthorization(policy).DisableCookieRedirect();
    }

    // A browser adds these to a forged request by itself. It never adds a bearer token.
    private static bool HasAmbientCredentials(HttpRequest request) =>
        request.Headers.Authorization.ToString().Split(' ')[0].ToUpperInvariant() is var scheme
        && scheme != "BEARER"
        && (
            request.Cookies.Count > 0
            || scheme is "BASIC" or "DIGEST" or "NEGOTIATE" or "NTLM"
            || request.HttpContext.Connection.ClientCertificate is not null
        );
}
