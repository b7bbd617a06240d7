using System.Data.Common;
using System.Text;

namespace PageLookup.Data.Connections;

/// <summary>How to reach and read the site's database.</summary>
internal sealed record DatabaseSettings(Func<DbConnection> Connect, string Prefix, Encoding Charset)
{
    /// <summary>The application's replacement for the page query.</summary>
    public string? PageQuery { get; init; }

    /// <summary>The application's replacement for the sitemap query.</summary>
    public string? SitemapQuery { get; init; }

    /// <summary>
    /// Whether the application's own queries or cacheable objects may read tables that are not the site's.
    /// </summary>
    public bool ReadsOtherTables { get; init; }
}
