using Microsoft.Extensions.DependencyInjection;
using PageLookup.Cli.Data;
using PageLookup.Data;
using PageLookup.Hosting;
using PageLookup.Rendering;
using PageLookup.Web;

namespace PageLookup.Cli.Serving;

/// <summary>The services of a site. <c>serve</c> runs them, and the commands that render pages use them without a server.</summary>
internal static class SiteServices
{
    /// <exception cref="ToolException">There is no template folder.</exception>
    public static IServiceCollection Add(IServiceCollection services, SiteConfiguration site)
    {
        var (shell, options) = (site.Shell, site.Options);
        if (!Directory.Exists(shell.PathOf(options.Templates)))
        {
            throw new ToolException(
                $"There is no template folder at {shell.PathOf(options.Templates)}: name one with --templates."
            );
        }

        services.AddSingleton(options);
        services.AddSingleton(
            new DatabaseSettings(site.Database.Connector(Access.Serve), options.Prefix, site.Charset)
        );
        services.AddSingleton(provider => StaticRoot(site, provider));
        SiteRegistration.Add(services);
        shell.ConfigureServices?.Invoke(services);
        return services;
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
        var settings = site.Shell.PathOf(SiteConfiguration.FileName);
        bool IsSecret(string path) =>
            path == settings || path == site.Database.File || secrets.Exists(folder => folder.Contains(path));
        return new StaticFolder(root, services.GetRequiredService<ResponseWriter>(), IsSecret);
    }
}
