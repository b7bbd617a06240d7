using System.Data.Common;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Hosting;
using PageLookup.Caching;
using PageLookup.Caching.Cdn;
using PageLookup.Data;
using PageLookup.Data.Changes;
using PageLookup.Publishing;
using PageLookup.Publishing.Files;
using PageLookup.Publishing.Paths;
using PageLookup.Rendering;
using PageLookup.Rendering.Markdown;
using PageLookup.Web;
using PageLookup.Web.Routing;

namespace PageLookup.Hosting;

/// <summary>The services that an application and the tool both need. Each registers the options itself.</summary>
internal static class SiteRegistration
{
    /// <summary>All that it takes to render a page.</summary>
    public static PageLookupBuilder AddSite(IServiceCollection services)
    {
        var builder = new PageLookupBuilder(services);
        services.AddMetrics();
        services.TryAddSingleton(TimeProvider.System);
        services.AddSingleton(builder.Registrations);
        services.AddSingleton<PageSettings>(provider => provider.GetRequiredService<PageLookupOptions>());
        services.TryAddSingleton(provider => DatabaseSettingsOf(builder, provider));
        services.AddSingleton(TemplateSettingsOf);

        services.AddSingleton<SiteMetrics>();
        services.AddSingleton(provider =>
            Providers.Open(provider.GetRequiredService<DatabaseSettings>(), provider.GetRequiredService<SiteMetrics>())
        );
        services.AddSingleton<SnapshotSource>();
        services.AddSingleton<ChangeLog>();
        services.TryAddSingleton(new PollClock(TimeProvider.System));
        services.AddSingleton<Func<ChangeDetector>>(provider =>
            () =>
                Providers.DetectorFor(
                    provider.GetRequiredService<SiteDatabase>(),
                    provider.GetRequiredService<PollClock>()
                )
        );
        services.AddSingleton<ChangeWatcher>();
        services.AddSingleton<TemplateStore>();
        services.AddSingleton<Documents>();
        services.AddSingleton<Renderer>();
        services.AddSingleton<RenderThreads>();
        services.AddSingleton<FilePages>();
        services.AddSingleton<QueryFiles>();
        services.AddSingleton<LabelFiles>();
        services.AddSingleton<ViewFactory>();
        services.AddSingleton(provider => new FileTypes(Options(provider).ContentTypes, Options(provider).Charset));
        services.AddSingleton<StaticFiles>();
        services.AddSingleton<StoredFiles>();
        services.AddSingleton(PublicFilesOf);
        services.AddSingleton<AssetVersions>();
        builder.Registrations.PackagedFilters["asset"] = (context, text, _) =>
            context.Services.GetRequiredService<AssetVersions>().UrlOf(context, text);
        services.AddSingleton<PathSources>();
        services.AddSingleton<PageService>();
        services.AddSingleton(provider => new PreviewLinks(
            Options(provider).Preview.Key,
            provider.GetRequiredService<TimeProvider>()
        ));
        return builder;
    }

    /// <summary>The cache, the controllers and what keeps them current.</summary>
    public static void AddWeb(PageLookupBuilder site)
    {
        var services = site.Services;
        services.AddMvcCore().PartManager.FeatureProviders.Add(site.Controllers);
        site.AddController<PageController>();
        site.AddController<NotFoundController>();
        site.AddController<SitemapController>();
        site.AddController<PreviewController>();

        services.AddSingleton(provider =>
            ActivatorUtilities.CreateInstance<PageStore>(provider, (long)Options(provider).Cache.PageMegabytes << 20)
        );
        services.AddSingleton<PageCache>();
        services.AddSingleton<SitemapCache>();
        services.AddSingleton<SiteActions>();
        services.AddSingleton<SiteRequests>();
        services.AddSingleton<ResponseWriter>();
        services.AddSingleton<StaticFileWriter>();
        services.AddSingleton<Failures>();
        services.AddSingleton<SiteHealthCheck>();
        services.AddSingleton(provider =>
            ActivatorUtilities.CreateInstance<OwnHeaders>(provider, Options(provider).Headers)
        );
        services.AddSingleton(provider => new SecurityHeaders(
            Options(provider).ContentSecurityPolicy,
            provider.GetRequiredService<OwnHeaders>()
        ));
        services.AddSingleton(provider => Options(provider).Cdn);
        services.AddSingleton<CdnHeaders>();
        services.AddSingleton<PurgeQueue>();
        services.AddSingleton(provider => Options(provider).QueryValidation);
        services.AddSingleton(provider => Options(provider).Uploads);
        services.AddHostedService<TemplateCompilation>();
        services.AddHostedService<WithdrawnPages>();
        services.AddHostedService<CdnChanges>();
        services.AddHostedService<Purger>();
        services.AddHostedService(provider => provider.GetRequiredService<ChangeWatcher>());
    }

    private static PageLookupOptions Options(IServiceProvider provider) =>
        provider.GetRequiredService<PageLookupOptions>();

    // An application serves its web root itself, but templates and exports need those files too.
    private static PublicFiles PublicFilesOf(IServiceProvider provider)
    {
        var stored = provider.GetRequiredService<StoredFiles>();
        if (
            provider.GetService<StaticFolder>() is not null
            || provider.GetService<IWebHostEnvironment>() is not { } host
        )
        {
            return new PublicFiles(provider.GetRequiredService<StaticFiles>(), stored);
        }

        var types = provider.GetRequiredService<FileTypes>();
        var root = new StaticFolder(
            new Folder(host.WebRootPath ?? Path.Combine(host.ContentRootPath, "wwwroot")),
            types
        );
        return new PublicFiles(new StaticFiles(provider.GetRequiredService<TemplateSettings>(), types, root), stored);
    }

    private static DatabaseSettings DatabaseSettingsOf(PageLookupBuilder builder, IServiceProvider provider)
    {
        var options = Options(provider);
        const string NoDatabase =
            "PageLookup has no database. Call UseDatabase after AddPageLookup, or register a DbDataSource.";
        var connect = builder.Connect
            ?? (
                provider.GetService<DbDataSource>() ?? throw new InvalidOperationException(NoDatabase)
            ).CreateConnection;
        return new DatabaseSettings(connect, options.Prefix, TextEncodings.Find(options.Charset)!)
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
            TextEncodings.Find(options.Charset)!,
            options.DefaultEngine,
            options.HtmlTemplate
        )
        {
            FilePages = At(options.FilePages ?? Path.Combine(options.Templates, "pages")),
            Shared = new Dictionary<string, object?>(options.Parameters),
            RequestInTemplates = options.RequestInTemplates,
            Frames = [.. options.Frames],
        };
    }
}
