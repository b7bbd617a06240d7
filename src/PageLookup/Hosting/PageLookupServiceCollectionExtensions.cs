using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Options;
using PageLookup.Hosting;
using PageLookup.Publishing;
using PageLookup.Visitors.Guards;
using PageLookup.Web;
using PageLookup.Web.Routing;

namespace PageLookup;

/// <summary>Adds a site's services to an application.</summary>
public static class PageLookupServiceCollectionExtensions
{
    /// <summary>Adds a site. <see cref="PageLookupEndpointExtensions.MapPageLookup"/> then serves it.</summary>
    /// <param name="services">The application's services.</param>
    /// <param name="configuration">The section that holds the settings, by convention <c>PageLookup</c>.</param>
    /// <param name="configure">Changes the settings after they are read.</param>
    public static PageLookupBuilder AddPageLookup(
        this IServiceCollection services,
        IConfiguration configuration,
        Action<PageLookupOptions>? configure = null
    )
    {
        var builder = SiteRegistration.AddSite(services);
        SiteRegistration.AddWeb(builder);
        services
            .AddOptions<PageLookupOptions>()
            .Configure(options => OptionsBinder.Bind(configuration, options))
            .Configure(options => configure?.Invoke(options))
            .PostConfigure(options => builder.OnceConfigured.ForEach(register => register(options)))
            .ValidateOnStart();
        services.AddSingleton<IValidateOptions<PageLookupOptions>>(new OptionsValidator(builder.Registrations));
        services.AddSingleton(provider => provider.GetRequiredService<IOptions<PageLookupOptions>>().Value);

        services.AddHttpContextAccessor();
        services.AddSingleton(provider => new SitePages(
            provider.GetRequiredService<SiteRequests>(),
            provider.GetRequiredService<PageService>(),
            provider.GetRequiredService<ViewFactory>(),
            provider.GetRequiredService<IHttpContextAccessor>()
        ));
        services.AddSingleton(provider => new SiteTemplates(
            provider.GetRequiredService<SiteRequests>(),
            provider.GetRequiredService<ViewFactory>(),
            provider.GetRequiredService<IHttpContextAccessor>(),
            builder.TemplateNamingRule
        ));
        services.TryAddEnumerable(ServiceDescriptor.Singleton<MatcherPolicy, HostFirstPolicy>());
        services.TryAddEnumerable(ServiceDescriptor.Singleton<IStartupFilter, HostFirstPolicy>());
        services.TryAddEnumerable(ServiceDescriptor.Singleton<MatcherPolicy, GuardPolicy>());
        services.TryAddEnumerable(ServiceDescriptor.Singleton<IStartupFilter, GuardAudit>());
        return builder;
    }

    /// <summary>Adds a check named <c>pagelookup</c>, which is healthy while a page can be looked up.</summary>
    /// <param name="checks">The application's health checks.</param>
    /// <param name="tags">Tags by which its endpoints can pick the check.</param>
    public static IHealthChecksBuilder AddPageLookupCheck(this IHealthChecksBuilder checks, params string[] tags) =>
        checks.AddCheck<SiteHealthCheck>("pagelookup", failureStatus: null, tags);
}
