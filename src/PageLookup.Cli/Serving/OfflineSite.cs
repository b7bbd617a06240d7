using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Hosting.Internal;
using PageLookup.Cli.Data;
using PageLookup.Data;
using PageLookup.Pages;
using PageLookup.Rendering;
using PageLookup.Views;
using PageLookup.Web;

namespace PageLookup.Cli.Serving;

/// <summary>A site that is rendered without a server, by the same code that <c>serve</c> runs.</summary>
internal sealed class OfflineSite : IAsyncDisposable
{
    /// <summary>How many pages to read with one query. Each processor holds one such batch in memory.</summary>
    public const int BatchSize = 100;

    private readonly ServiceProvider services;

    private OfflineSite(Editor editor, ServiceProvider services, Site site, SiteAddress address)
    {
        (Editor, this.services, Site, Address) = (editor, services, site, address);
        Views = new ViewFactory(Get<Renderer>(), Get<FilePages>(), site.Settings, address, services);
        Resolver = new PathResolver(site, address);
    }

    /// <summary>A read-only connection, for queries whose rows come one at a time.</summary>
    public Editor Editor { get; }

    public Site Site { get; }

    public SiteAddress Address { get; }

    public ViewFactory Views { get; }

    public PathResolver Resolver { get; }

    /// <summary>The template folders and <c>StaticRoot</c>.</summary>
    public IEnumerable<Folder> SourceFolders => Get<TemplateSettings>().Folders.Append(Get<StaticFolder>().Folder);

    public static async Task<OfflineSite> OpenAsync(SiteConfiguration configuration)
    {
        var editor = configuration.OpenSite(Access.Read);
        try
        {
            var collection = new ServiceCollection().AddLogging();
            collection.AddSingleton<IHostEnvironment>(
                new HostingEnvironment { ContentRootPath = configuration.Shell.Folder }
            );
            var services = SiteServices.Add(collection, configuration).BuildServiceProvider();
            var site = await Site.OpenAsync(services.GetRequiredService<SnapshotSource>(), configuration.Options);
            return new OfflineSite(editor, services, site, configuration.Address);
        }
        catch
        {
            editor.Dispose();
            throw;
        }
    }

    public T Get<T>()
        where T : notnull => services.GetRequiredService<T>();

    /// <summary>The names and paths of the files in <c>StaticRoot</c>, then of the assets.</summary>
    public IEnumerable<(string Name, string Path)> Files() => Get<StaticFolder>().Files().Concat(Get<Assets>().Files());

    /// <summary>Whether an asset or a file of <c>StaticRoot</c> is served at this path.</summary>
    public bool HasFile(string path) => Get<StaticFolder>().Has(path) || Get<Assets>().Has(path);

    /// <summary>The paths of the file pages that have no wildcard, and so can be listed.</summary>
    public IEnumerable<string> FilePagePaths() =>
        Get<TemplateSettings>().FilePages.Names().Where(name => Get<FilePages>().Match(name) is { Defaults.Count: 0 });

    public IEnumerable<RedirectRow> Redirects() => RedirectList.Read(Editor);

    public ValueTask DisposeAsync()
    {
        Editor.Dispose();
        return services.DisposeAsync();
    }
}
