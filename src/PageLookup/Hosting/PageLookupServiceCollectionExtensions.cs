using System.Data.Common;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Hosting;
using PageLookup.Caching;
using PageLookup.Data;
using PageLookup.Hosting;
using PageLookup.Previews;
using PageLookup.Rendering;
using PageLookup.Web;

namespace PageLookup;

/// <summary>Adds a site's services to an application.</summary>
public static class PageLookupServiceCollectionExtensions
{
    /// <summary>Adds a site. <see cref="PageLookupEndpointExtensions.MapPageLookup"/> then serves it.</summary>
    /// <param name="services">The application's services.</param>
    /// <param name="configuration">The section that holds the settings, by convention <c>PageLookup</c>.</param>
    /// <param name="configure">Changes the settings after they are read.</param>
    public static PageLookupBuilder AddPageLookup(this IServiceCollection services, IConfiguration configuration, Action<PageLookupOptions>? configure = null)
    {
        var builder = services.AddSite();
        services.AddSingleton(_ => OptionsReader.Read(configuration, configure + (options => builder.OnceConfigured.ForEach(register => register(options))), builder.Registrations));
        services.AddHttpContextAccessor();
        services.AddSingleton(provider => new SitePages(provider.GetRequiredService<SiteRequests>(), provider.GetRequiredService<IHttpContextAccessor>()));
        services.AddSingleton(provider => new SiteTemplates(provider.GetRequiredService<SiteRequests>(), provider.GetRequiredService<IHttpContextAccessor>()));
        services.TryAddEnumerable(ServiceDescriptor.Singleton<MatcherPolicy, HostFirstPolicy>());
        services.TryAddEnumerable(ServiceDescriptor.Singleton<IStartupFilter, HostFirstPolicy>());
        return builder;
    }

    /// <summary>What the tool needs too. It has no application to give way to, and registers the options itself.</summary>
    internal static PageLookupBuilder AddSite(this IServiceCollection services)
    {
        var builder = new PageLookupBuilder(services);
        services.AddMvcCore();
        services.AddMetrics();
        services.TryAddSingleton(TimeProvider.System);
        services.AddSingleton(builder.Registrations);
        services.AddSingleton<PageSettings>(provider => provider.GetRequiredService<PageLookupOptions>());
        services.TryAddSingleton(provider => DatabaseSettingsOf(builder, provider));
        services.AddSingleton(TemplateSettingsOf);

        services.AddSingleton<SiteMetrics>().AddSingleton<SiteDatabase>().AddSingleton<SnapshotSource>().AddSingleton<ChangeWatcher>();
        services.AddSingleton<TemplateStore>().AddSingleton<Renderer>().AddSingleton<FilePages>();
        services.AddSingleton<SiteRequests>().AddSingleton<ResponseWriter>().AddSingleton<Failures>().AddSingleton<Assets>().AddSingleton<PageEndpoint>();
        services.AddTransient<PageController>().AddTransient<SitemapController>().AddTransient<HealthController>();
        services.AddSingleton(provider => ActivatorUtilities.CreateInstance<PageCache>(provider, (long)Options(provider).Cache.PageMegabytes << 20));
        services.AddSingleton(provider => new SecurityHeaders(Options(provider).ContentSecurityPolicy));
        services.AddSingleton(provider => new PreviewLinks(Options(provider).Preview.Key, provider.GetRequiredService<TimeProvider>()));

        services.AddHostedService<TemplateCompilation>();
        services.AddHostedService(provider => provider.GetRequiredService<ChangeWatcher>());
        return builder;
    }

    private static PageLookupOptions Options(IServiceProvider provider) => provider.GetRequiredService<PageLookupOptions>();

    private static DatabaseSettings DatabaseSettingsOf(PageLookupBuilder builder, IServiceProvider provider)
    {
        var options = Options(provider);
        var connect = builder.Connect ?? (provider.GetService<DbDataSource>()
            ?? throw new InvalidOperationException("PageLookup has no database. Call UseDatabase after AddPageLookup, or register a DbDataSource.")).CreateConnection;
        return new DatabaseSettings(connect, options.Prefix, Charsets.Find(options.Charset)!)
        {
            PageQuery = builder.PageQuery,
            SitemapQuery = builder.SitemapQuery,
            ReadsOtherTables = builder.ReadsOtherTables,
        };
    }

    private static TemplateSettings TemplateSettingsOf(IServiceProvider provider)
    {
        var options = Options(provider);
        Folder At(string path) => new(Path.Combine(provider.GetRequiredService<IHostEnvironment>().ContentRootPath, path));
        return new TemplateSettings([.. options.TemplateFolders.Prepend(options.Templates).Select(At)], Charsets.Find(options.Charset)!, options.DefaultEngine, options.HtmlTemplate)
        {
            FilePages = At(options.FilePages ?? Path.Combine(options.Templates, "pages")),
            Shared = new Dictionary<string, object?>(options.Parameters),
            RequestInTemplates = options.RequestInTemplates,
        };
    }
}
