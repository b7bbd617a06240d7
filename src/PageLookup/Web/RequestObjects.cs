using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using PageLookup.Objects;
using PageLookup.Rendering;

namespace PageLookup.Web;

/// <summary>Registered for each cookie that templates must never see.</summary>
internal sealed record SecretCookie(string? Name);

/// <summary>The template objects <c>request</c>, <c>cookie</c> and <c>http</c>.</summary>
internal static class RequestObjects
{
    private static readonly string[] SecretStarts = [".AspNetCore.", ".AspNet.", "__Host-", "__Secure-"];

    public static object? Create(HttpContext http, string name)
    {
        return name switch
        {
            "request" => Texts(http.Request.Query.Select(pair => (pair.Key, pair.Value.FirstOrDefault()))),
            "cookie" => new Cookies(http),
            "http" => Texts([
                ("method", http.Request.Method),
                ("scheme", http.Request.Scheme),
                ("host", http.Request.Host.Value),
                ("path", http.Request.PathBase.Value + http.Request.Path.Value),
                ("query", http.Request.QueryString.Value),
                ("user", http.User.Identity?.Name),
            ]),
            _ => null,
        };
    }

    private static Dictionary<string, object?> Texts(IEnumerable<(string Name, string? Text)> pairs) =>
        pairs.ToDictionary(pair => pair.Name, pair => pair.Text is null ? null : (object)new VisitorText(pair.Text));

    private sealed class Cookies(HttpContext http) : TemplateObject
    {
        public override async ValueTask<object?> GetAsync(Member member)
        {
            var secret = await SecretNamesAsync();
            var isSecret = secret
                .Concat(SecretStarts)
                .Any(start => member.Name.StartsWith(start, StringComparison.OrdinalIgnoreCase));
            return !isSecret && http.Request.Cookies[member.Name] is { } value ? new VisitorText(value) : null;
        }

        // Matched as starts, since a large authentication cookie is split into NAMEC1, NAMEC2 and so on.
        private async Task<IEnumerable<string>> SecretNamesAsync()
        {
            var services = http.RequestServices;
            var schemes = services.GetService<IAuthenticationSchemeProvider>() is { } provider
                ? await provider.GetAllSchemesAsync()
                : [];
            var authentication = services.GetRequiredService<IOptionsMonitor<CookieAuthenticationOptions>>();
            return schemes
                .Where(scheme => typeof(CookieAuthenticationHandler).IsAssignableFrom(scheme.HandlerType))
                .Select(scheme => authentication.Get(scheme.Name).Cookie.Name)
                .Append(services.GetRequiredService<IOptions<AntiforgeryOptions>>().Value.Cookie.Name)
                .Append(
                    services
                        .GetRequiredService<IOptions<Microsoft.AspNetCore.Builder.SessionOptions>>()
                        .Value.Cookie.Name
                )
                .Concat(services.GetServices<SecretCookie>().Select(cookie => cookie.Name))
                .OfType<string>();
        }
    }
}
