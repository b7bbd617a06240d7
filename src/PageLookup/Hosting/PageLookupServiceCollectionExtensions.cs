using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using PageLookup.Hosting;
using PageLookup.Web;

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
        var builder = SiteRegistration.Add(services);
        configure += options => builder.OnceConfigured.ForEach(register => register(options));
        services.AddSingleton(_ => OptionsReader.Read(configuration, configure, builder.Registrations));
        services.AddMvcCore();
        services.AddHttpContextAccessor();
        services.AddSingleton(provider => new SitePages(
            provider.GetRequiredService<SiteRequests>(),
            provider.GetRequiredService<IHttpContextAccessor>()
        ));
        services.AddSingleton(provider => new SiteTemplates(
            provider.GetRequiredService<SiteRequests>(),
            provider.GetRequiredService<IHttpContextAccessor>()
        ));
        services.TryAddEnumerable(ServiceDescriptor.Singleton<MatcherPolicy, HostFirstPolicy>());
        services.TryAddEnumerable(ServiceDescriptor.Singleton<IStartupFilter, HostFirstPolicy>());
        services.TryAddEnumerable(ServiceDescriptor.Singleton<MatcherPolicy, GuardPolicy>());
        services.TryAddEnumerable(ServiceDescriptor.Singleton<IStartupFilter, GuardAudit>());
        return builder;
    }
}
