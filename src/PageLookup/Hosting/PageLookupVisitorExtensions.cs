using System.Data.Common;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Caching.Distributed;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using PageLookup.Data;
using PageLookup.Objects;
using PageLookup.Rendering;
using PageLookup.Visitors.Forms;
using PageLookup.Visitors.Links;
using PageLookup.Visitors.Sessions;
using PageLookup.Web;

namespace PageLookup;

/// <summary>
/// Turns on the features that keep something for a visitor. Each adds a service for actions and an object for
/// templates.
/// </summary>
public static class PageLookupVisitorExtensions
{
    /// <summary>
    /// Adds <see cref="VisitorSession"/>, and <c>session.NAME</c> to templates. The store is the container's
    /// <see cref="IDistributedCache"/>, else memory.
    /// </summary>
    public static PageLookupBuilder AddSessions(this PageLookupBuilder site)
    {
        site.Services.AddDistributedMemoryCache();
        site.Services.TryAddSingleton<SessionStore>();
        site.Services.AddSingleton(services => new SecretCookie(Options(services).Session.CookieName));
        site.Services.TryAddScoped(services => new VisitorSession(
            Http(services),
            services.GetRequiredService<SessionStore>(),
            Options(services).Session
        ));
        return site.AddVisitorObject("session", async context =>
        {
            var session = await context.Services.GetRequiredService<VisitorSession>().ReadAsync();
            return session?.Values.ToDictionary(
                pair => pair.Key,
                pair => VisitorText.Within(Members.Plain(pair.Value))
            );
        });
    }

    /// <summary>
    /// Adds sessions, and an <see cref="IDistributedCache"/> in the table <c>pagelookup_cache</c>, which it creates.
    /// </summary>
    /// <param name="site">The site.</param>
    /// <param name="connect">
    /// Gives a new, closed connection. Use another database than the site's, whose every change renews the cached
    /// pages.
    /// </param>
    public static PageLookupBuilder AddSqlSessions(this PageLookupBuilder site, Func<DbConnection> connect)
    {
        site.Services.AddSingleton<IDistributedCache>(services => new SqlCache(
            new CacheTable(connect),
            services.GetRequiredService<TimeProvider>()
        ));
        return site.AddSessions();
    }

    /// <summary>Adds <see cref="SiteMessages"/> and its loop.</summary>
    public static PageLookupBuilder AddMessages(this PageLookupBuilder site)
    {
        site.Services.TryAddScoped(services =>
        {
            var options = Options(services).Messages;
            return new SiteMessages(
                Http(services),
                options,
                options.RequestOnly ? null : services.GetRequiredService<VisitorSession>()
            );
        });
        site.OnceConfigured.Add(options =>
            site.AddVisitorObject(options.Messages.LoopName, context =>
                context.Services.GetRequiredService<SiteMessages>().ShowAsync(context.Page)
            )
        );
        return site.AddSessions();
    }

    /// <summary>Adds <see cref="FormState"/>, and its id to templates.</summary>
    public static PageLookupBuilder AddFormState(this PageLookupBuilder site)
    {
        site.Services.TryAddScoped(services => new FormState(
            Http(services),
            ActivatorUtilities.CreateInstance<FormStore>(services, Options(services).FormState),
            Options(services).FormState
        ));
        site.OnceConfigured.Add(options =>
            site.AddVisitorObject(options.FormState.FieldName, context =>
                new(context.Services.GetRequiredService<FormState>().Id)
            )
        );
        return site.AddSessions();
    }

    /// <summary>Adds <see cref="SignedLinks"/>, and <c>signed.link</c> to templates.</summary>
    public static PageLookupBuilder AddSignedLinks(this PageLookupBuilder site)
    {
        site.Services.AddDataProtection();
        site.Services.AddHostedService<ApplicationNameCheck>();
        site.Services.TryAddScoped(services => new SignedLinks(
            Http(services),
            services.GetRequiredService<SiteRequests>().UrlsOf(Http(services)),
            services.GetRequiredService<IDataProtectionProvider>(),
            services.GetRequiredService<TimeProvider>()
        ));
        return site.AddVisitorObject("signed", context =>
            new(new SignedObject(context.Services.GetRequiredService<SignedLinks>()))
        );
    }

    private static PageLookupBuilder AddVisitorObject(
        this PageLookupBuilder site,
        string name,
        Func<SmartObjectContext, ValueTask<object?>> load
    ) => site.AddAsyncObject(name, context => context.HasVisitor ? load(context) : default);

    private static PageLookupOptions Options(IServiceProvider services) =>
        services.GetRequiredService<PageLookupOptions>();

    private static HttpContext Http(IServiceProvider services) =>
        services.GetRequiredService<IHttpContextAccessor>().HttpContext
        ?? throw new InvalidOperationException("This service can be used only during a request.");
}
