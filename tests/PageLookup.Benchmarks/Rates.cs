using System.Globalization;

namespace PageLookup.Benchmarks;

/// <summary>Cached and uncached rates, beside bare Kestrel and nginx.</summary>
internal static class Rates
{
    public static readonly (string, string) Uncached = ("Cache__PageMegabytes", "0");

    public static async Task RunCachedAsync(Bench bench)
    {
        foreach (var pages in new[] { 6000, 100_000 })
        {
            var sqlite = bench.Site("sqlite", pages, hasHistory: true);
            using var servers = new Contestants();
            foreach (var database in Bench.Databases)
            {
                var site = bench.Site(database, pages, hasHistory: true);
                servers[database] = (await Server.ServeAsync(site), site);
            }

            var files = await SaveAsync(servers["sqlite"].Server, sqlite);
            servers.Insert(1, "bare", (await Baselines.BareAsync(sqlite, files), sqlite));
            servers["nginx"] = (await Baselines.NginxAsync(sqlite, files), sqlite);
            var rates = await CompareAsync(servers, files);
            bench.Report(
                $"bare Kestrel; nginx, at {pages:N0} pages",
                $"{rates.Median("bare"):N0}/s; {rates.Median("nginx"):N0}/s"
            );
            foreach (var database in Bench.Databases)
            {
                var ofBare = rates.Ratio(database, "bare");
                var result = $"{ofBare:F2} of bare Kestrel, {rates.Ratio(database, "nginx"):F2} of nginx";
                bench.Report($"cached at {pages:N0} pages, {database}", result, "0.9 or more", ofBare >= 0.9);
            }
        }
    }

    public static async Task RunUncachedAsync(Bench bench)
    {
        var sqlite = bench.Site("sqlite", 1000);
        using var servers = new Contestants();
        foreach (var database in Bench.Databases.Reverse())
        {
            var site = bench.Site(database, 1000);
            servers[database] = (await Server.ServeAsync(site, Uncached), site);
        }

        servers["tmpl"] = (
            await Server.ServeAsync(WithOldTemplate(bench), Uncached, ("HtmlTemplate__CaseSensitive", "true")),
            sqlite
        );
        var files = await SaveAsync(servers["sqlite"].Server, sqlite);
        servers["bare"] = (await Baselines.BareAsync(sqlite, files), sqlite);
        var rates = await CompareAsync(servers, files);
        foreach (var database in Bench.Databases)
        {
            var (ofBare, target) = (rates.Ratio(database, "bare"), database == "sqlite" ? 0.1 : 0.04);
            bench.Report(
                $"uncached, {database}",
                $"{ofBare:F3} of bare Kestrel",
                $"{target:F2} or more",
                ofBare >= target
            );
        }

        var engines = rates.Ratio("tmpl", "sqlite");
        bench.Report(
            "uncached, HTML::Template",
            $"{engines:F2} of Scriban, with the same bytes",
            "1 or more",
            engines >= 1
        );
    }

    private static async Task<Rounds> CompareAsync(Contestants servers, string files)
    {
        // The first pass also fills the caches.
        foreach (var (name, (server, site)) in servers)
        {
            await VerifyAsync(name, server, site, files);
        }

        return await Bench.CompareAsync(servers);
    }

    private static ReferenceSite WithOldTemplate(Bench bench)
    {
        var site = new ReferenceSite(Path.Combine(bench.Folder, "tmpl"), null, 1000);
        using var connection = site.Connect();
        Dapper.SqlMapper.Execute(connection, "UPDATE cgiapp_structure SET template = 'page.tmpl'");
        return site;
    }

    private static async Task<string> SaveAsync(Server server, ReferenceSite site)
    {
        var files = Path.Combine(site.Folder, "files");
        foreach (var path in site.Paths)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(files + path)!);
            await File.WriteAllTextAsync(files + path, await server.TextAsync(path));
        }

        return files;
    }

    private static async Task VerifyAsync(string name, Server server, BenchSite site, string files)
    {
        foreach (var path in site.Paths)
        {
            var text = await server.TextAsync(path);
            var title = ReferenceSite.Title(
                path.Split('/')[1],
                int.Parse(path.Split('-')[1], CultureInfo.InvariantCulture)
            );
            if (
                text != await File.ReadAllTextAsync(files + path)
                || !text.Contains($"<h1>{title}</h1>")
                || !ReferenceSite.HasItsShape(text)
            )
            {
                throw new InvalidOperationException($"The server '{name}' gives the wrong bytes for {path}.");
            }
        }
    }

    private sealed class Contestants : OrderedDictionary<string, (Server Server, BenchSite Site)>, IDisposable
    {
        public void Dispose() => Values.ToList().ForEach(one => one.Server.Dispose());
    }
}
