using Dapper;
using Microsoft.Data.Sqlite;

namespace PageLookup.Benchmarks;

/// <summary>The site that <c>pagelookup new</c> writes, with a layout, an include and Markdown on every page.</summary>
internal sealed class NewSite : BenchSite
{
    public NewSite(string folder, string tool)
        : base(folder)
    {
        Bench.Run("dotnet", tool, "new", folder);
        using var connection = new SqliteConnection($"Data Source={Database};Pooling=False");
        var ids = connection.Query<string>("SELECT pageId FROM cgiapp_pages WHERE NOT isDraft AND publishAt IS NULL");
        Paths = [.. ids.Select(id => "/" + string.Join('/', id.Split('/').Select(Uri.EscapeDataString)))];
    }
}
