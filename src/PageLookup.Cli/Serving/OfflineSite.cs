using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using PageLookup.Caching;
using PageLookup.Data;
using PageLookup.Pages;
using PageLookup.Rendering;
using PageLookup.Web;

namespace PageLookup.Cli.Serving;

/// <summary>A site that is rendered without a server, by the same code that <c>serve</c> runs.</summary>
internal sealed class OfflineSite : IAsyncDisposable
{
    private readonly WebApplication app;

    private OfflineSite(WebApplication app, Site site, SiteAddress address)
    {
        (this.app, Site, Address) = (app, site, address);
        Pages = new PageRenderer(Get<Renderer>(), Get<FilePages>(), site.Settings, address, app.Services);
        Resolver = new PathResolver(site, address);
    }

    public Site Site { get; }

    public SiteAddress Address { get; }

    public PageRenderer Pages { get; }

    public PathResolver Resolver { get; }

    public static async Task<OfflineSite> OpenAsync(SiteConfiguration configuration)
    {
        var app = SiteHost.CreateBuilder(configuration).Build();
        return new OfflineSite(app, await Site.OpenAsync(app.Services.GetRequiredService<SnapshotSource>(), configuration.Options), configuration.Address);
    }

    public T Get<T>()
        where T : notnull => app.Services.GetRequiredService<T>();

    /// <summary>Whether an asset or a file of <c>StaticRoot</c> is served at this path.</summary>
    public bool HasFile(string path) => Get<StaticFolder>().Has(path) || Get<Assets>().Has(path);

    /// <summary>The paths of the file pages that have no wildcard, and so can be listed.</summary>
    public IEnumerable<string> FilePagePaths() => Get<TemplateSettings>().FilePages.Names().Where(name => Get<FilePages>().Match(name) is { Defaults.Count: 0 });

    public ValueTask DisposeAsync() => app.DisposeAsync();
}
