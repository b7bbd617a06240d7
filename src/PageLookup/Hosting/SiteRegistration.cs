using System.Data.Common;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Hosting;
using PageLookup.Caching;
using PageLookup.Data;
using PageLookup.Previews;
using PageLookup.Rendering;
using PageLookup.Web;

namespace PageLookup.Hosting;

/// <summary>The services that an application and the tool both need. Each registers the options itself, and MVC if it serves.</summary>
internal static class SiteRegistration
{
    public static PageLookupBuilder Add(IServiceCollection services)
    {
        var builder = new PageLookupBuilder(services);
        services.AddMetrics();
        services.TryAddSingleton(TimeProvider.System);
        services.AddSingleton(builder.Registrations);
        services.AddSingleton<PageSettings>(provider => provider.GetRequiredService<PageLookupOptions>());
        services.TryAddSingleton(provider => DatabaseSettingsOf(builder, provider));
        services.AddSingleton(TemplateSettingsOf);

        services
            .AddSingleton<SiteMetrics>()
            .AddSingleton<SiteDatabase>()
            .AddSingleton<SnapshotSource>()
            .AddSingleton<ChangeWatcher>();
        services.AddSingleton<TemplateStore>().AddSingleton<Renderer>().AddSingleton<FilePages>();
        services
            .AddSingleton<SiteRequests>()
            .AddSingleton<ResponseWriter>()
            .AddSingleton<Failures>()
            .AddSingleton<Assets>()
            .AddSingleton<PageEndpoint>();
        services.AddTransient<PageController>().AddTransient<SitemapController>().AddTransient<HealthController>();
        services.AddSingleton(provider =>
            ActivatorUtilities.CreateInstance<PageCache>(provider, (long)Options(provider).Cache.PageMegabytes << 20)
        );
        services.AddSingleton(provider => new SecurityHeaders(Options(provider).ContentSecurityPolicy));
        services.AddSingleton(provider => new PreviewLinks(
            Options(provider).Preview.Key,
            provider.GetRequiredService<TimeProvider>()
        ));

        services.AddSingleton<Readiness>();
        services.AddHostedService<TemplateCompilation>();
        services.AddHostedService(provider => provider.GetRequiredService<ChangeWatcher>());
        return builder;
    }

    private static PageLookupOptions Options(IServiceProvider provider) =>
        provider.GetRequiredService<PageLookupOptions>();

    private static DatabaseSettings DatabaseSettingsOf(PageLookupBuilder builder, IServiceProvider provider)
    {
        var options = Options(provider);
        const string NoDatabase =
            "PageLookup has no database. Call UseDatabase after AddPageLookup, or register a DbDataSource.";
        var connect = builder.Connect
            ?? (
                provider.GetService<DbDataSource>() ?? throw new InvalidOperationException(NoDatabase)
            ).CreateConnection;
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
        Folder At(string path) =>
            new(Path.Combine(provider.GetRequiredService<IHostEnvironment>().ContentRootPath, path));
        List<Folder> folders = [.. options.TemplateFolders.Prepend(options.Templates).Select(At)];
        return new TemplateSettings(
            folders,
            Charsets.Find(options.Charset)!,
            options.DefaultEngine,
            options.HtmlTemplate
        )
        {
            FilePages = At(options.FilePages ?? Path.Combine(options.Templates, "pages")),
            Shared = new Dictionary<string, object?>(options.Parameters),
            RequestInTemplates = options.RequestInTemplates,
        };
    }
}
