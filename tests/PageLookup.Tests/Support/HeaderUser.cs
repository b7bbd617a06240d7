using System.Security.Claims;
using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Authentication;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace PageLookup.Tests.Support;

/// <summary>An application's authentication: the header X-Role signs a request in.</summary>
internal sealed class HeaderUser(
    IOptionsMonitor<AuthenticationSchemeOptions> options,
    ILoggerFactory logger,
    UrlEncoder encoder
) : AuthenticationHandler<AuthenticationSchemeOptions>(options, logger, encoder)
{
    public static readonly (string, string) Editor = ("X-Role", "editor");

    public static void Add(IServiceCollection services)
    {
        services.AddAuthentication("header").AddScheme<AuthenticationSchemeOptions, HeaderUser>("header", null);
        services
            .AddAuthorizationBuilder()
            .AddPolicy("editors", policy => policy.RequireRole("editor"))
            .AddPolicy("anyone", policy => policy.RequireAssertion(_ => true));
    }

    protected override Task<AuthenticateResult> HandleAuthenticateAsync() =>
        Task.FromResult(
            Request.Headers["X-Role"] is [var role]
                ? AuthenticateResult.Success(
                    new(
                        new ClaimsPrincipal(
                            new ClaimsIdentity([new(ClaimTypes.Role, role), new(ClaimTypes.Name, role)], "header")
                        ),
                        "header"
                    )
                )
                : AuthenticateResult.NoResult()
        );
}
