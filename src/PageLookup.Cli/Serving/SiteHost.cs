using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using PageLookup.Cli.Data;
using PageLookup.Data;
using PageLookup.Rendering;
using PageLookup.Web;

namespace PageLookup.Cli.Serving;

/// <summary>The services of a site. <c>serve</c> runs them, and the commands that render pages use them without a server.</summary>
internal static class SiteHost
{
    /// <exception cref="ToolException">The database or the template folder cannot be used.</exception>
    public static WebApplicationBuilder CreateBuilder(SiteConfiguration site)
    {
        var (shell, options) = (site.Shell, site.Options);
        site.OpenSite(Access.Read).Dispose();
        if (!Directory.Exists(shell.PathOf(options.Templates)))
        {
            throw new ToolException($"There is no template folder at {shell.PathOf(options.Templates)}: name one with --templates.");
        }

        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions
        {
            ContentRootPath = shell.Folder,
            EnvironmentName = site.Root["Host:Environment"] ?? Environments.Production,
            ApplicationName = typeof(SiteHost).Assembly.GetName().Name,
        });

        // With its logger on, ASP.NET Core starts an activity and a scope for every request, and logs URLs that may be signed.
        builder.Configuration.AddInMemoryCollection(new Dictionary<string, string?>
        {
            ["Logging:LogLevel:Microsoft"] = nameof(LogLevel.Warning),
            ["Logging:LogLevel:Microsoft.AspNetCore.Hosting.Diagnostics"] = nameof(LogLevel.None),
            ["Logging:LogLevel:Microsoft.Extensions.Hosting"] = nameof(LogLevel.None),
        });
        builder.Configuration.AddInMemoryCollection(site.Root.AsEnumerable().Where(pair => pair.Key.Split(':', '_')[0].ToUpperInvariant() is "LOGGING" or "KESTREL" or "OTEL"));
        builder.Logging.AddConfiguration(builder.Configuration.GetSection("Logging"));
        builder.WebHost.UseKestrel((context, kestrel) => kestrel.Configure(context.Configuration.GetSection("Kestrel")).Options.AddServerHeader = false);

        builder.Services.AddSingleton(options);
        builder.Services.AddSingleton(new DatabaseSettings(site.Database.Connector(Access.Serve), options.Prefix, Charsets.Find(options.Charset)!) { Checkpoint = true });
        builder.Services.AddSingleton(services => StaticRoot(site, services));
        builder.Services.AddSite();
        shell.ConfigureServices?.Invoke(builder.Services);
        return builder;
    }

    // An old site may keep its templates, and a new one its settings, inside the document root.
    private static StaticFolder StaticRoot(SiteConfiguration site, IServiceProvider services)
    {
        var templates = services.GetRequiredService<TemplateSettings>();
        var root = new Folder(site.Shell.PathOf(site.Own.StaticRoot));
        var secrets = templates.Folders.Append(templates.FilePages).Where(folder => !folder.Contains(root.Root)).ToList();
        var settings = site.Shell.PathOf(SiteConfiguration.FileName);
        return new StaticFolder(root, services.GetRequiredService<ResponseWriter>(), path => path == settings || path == site.Database.File || secrets.Exists(folder => folder.Contains(path)));
    }
}
