using System.Data.Common;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace PageLookup.Editing;

/// <summary>Adds the editing commands to an application.</summary>
public static class PageLookupEditingExtensions
{
    /// <summary>Adds <see cref="SiteEditor"/> to the container.</summary>
    /// <param name="site">The site.</param>
    /// <param name="connect">
    /// Gives a new, closed connection that may write. By default, the site's own are used.
    /// </param>
    public static PageLookupBuilder AddEditing(this PageLookupBuilder site, Func<DbConnection>? connect = null)
    {
        site.Services.TryAddSingleton(services =>
            EditingDatabase.Of(connect ?? services.GetRequiredService<DatabaseSettings>().Connect)
        );
        site.Services.TryAddSingleton(services => new SiteEditor(services));
        return site;
    }
}
