using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Hosting.Internal;
using PageLookup.Editing;
using PageLookup.Editing.Dialects;
using PageLookup.Hosting;
using PageLookup.Publishing.Files;
using PageLookup.Rendering;

namespace PageLookup.Cli.Serving;

/// <summary>
/// The services of a site. <c>serve</c> runs them, and the commands that render pages use them without a server.
/// </summary>
internal static class SiteServices
{
    private static readonly string[] DatabaseEndings = ["", "-wal", "-shm", "-journal"];

    public static ServiceProvider WithoutServer(SiteConfiguration site)
    {
        var services = new ServiceCollection().AddLogging();
        services.AddSingleton<IHostEnvironment>(new HostingEnvironment { ContentRootPath = site.Shell.Folder });
        return Add(services, site).Services.BuildServiceProvider();
    }

    public static PageLookupBuilder Add(IServiceCollection services, SiteConfiguration site)
    {
        var options = site.Options;

        services.AddSingleton(options);
        services.AddSingleton(site.Database);
        services.AddSingleton(_ => new DatabaseSettings(
            site.Database.Connector(Access.Serve),
            options.Prefix,
            site.Charset
        ));
        services.AddSingleton(provider => StaticRoot(site, provider));
        var builder = SiteRegistration.AddSite(services).AddEditing().AddSearch().AddImages().AddHighlighting();
        if (site.FormsDatabase is { } forms)
        {
            builder.AddForms(forms.Connector(Access.Post));
        }

        site.Shell.ConfigureServices?.Invoke(services);
        return builder;
    }

    // An old site may keep its templates, and a new one its settings, inside the document root.
    private static StaticFolder StaticRoot(SiteConfiguration site, IServiceProvider services)
    {
        var templates = services.GetRequiredService<TemplateSettings>();
        var root = new Folder(site.Shell.PathOf(site.Own.StaticRoot));
        var secrets = templates
            .Folders.Append(templates.FilePages)
            .Where(folder => !folder.Contains(root.Root))
            .ToList();
        string?[] files = [site.Database.File, site.FormsDatabase?.File];
        var database = files.SelectMany(_ => DatabaseEndings, (file, ending) => file + ending).ToList();
        bool IsSecret(string path) =>
            Path.GetFileName(path) == SiteConfiguration.FileName
            || database.Contains(path)
            || secrets.Exists(folder => folder.Contains(path));
        return new StaticFolder(root, services.GetRequiredService<FileTypes>(), isSecret: IsSecret);
    }
}
