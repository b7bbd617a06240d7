namespace PageLookup.Benchmarks;

/// <summary>Cached and uncached rates at 1,000 pages, beside bare Kestrel and nginx.</summary>
internal static class Rates
{
    public static readonly (string, string) Uncached = ("Cache__PageMegabytes", "0");

    public static async Task RunAsync(Bench bench)
    {
        var sqlite = bench.Site("sqlite", 1000);
        var servers = new OrderedDictionary<string, (Server Server, BenchSite Site)>();
        try
        {
            foreach (var database in Bench.Databases)
            {
                var site = bench.Site(database, 1000);
                servers[$"cached {database}"] = (await Server.ServeAsync(site), site);
            }

            // Bare Kestrel runs between the two servers whose targets are closest to it.
            var files = await SaveAsync(servers["cached sqlite"].Server, sqlite);
            servers.Insert(1, "bare", (await Baselines.BareAsync(sqlite, files), sqlite));
            servers["nginx"] = (await Baselines.NginxAsync(sqlite, files), sqlite);
            foreach (var database in Bench.Databases.Reverse())
            {
                var site = bench.Site(database, 1000);
                servers[$"uncached {database}"] = (await Server.ServeAsync(site, Uncached), site);
            }

            servers["uncached .tmpl"] = (
                await Server.ServeAsync(WithOldTemplate(bench), Uncached, ("HtmlTemplate__CaseSensitive", "true")),
                sqlite
            );
            var rates = await Bench.CompareAsync(servers);
            foreach (var (name, (server, _)) in servers)
            {
                await VerifyAsync(name, server, sqlite, files);
            }

            Report(bench, rates);
        }
        finally
        {
            servers.Values.ToList().ForEach(one => one.Server.Dispose());
        }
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

    private static async Task VerifyAsync(string name, Server server, ReferenceSite site, string files)
    {
        foreach (
            var (lang, node) in ReferenceSite.Languages.SelectMany(lang =>
                Enumerable.Range(0, site.Nodes).Select(node => (lang, node))
            )
        )
        {
            var path = ReferenceSite.PathOf(lang, node);
            var text = await server.TextAsync(path);
            if (
                text != await File.ReadAllTextAsync(files + path)
                || !text.Contains($"<h1>{ReferenceSite.Title(lang, node)}</h1>")
                || !ReferenceSite.HasItsShape(text)
            )
            {
                throw new InvalidOperationException($"The server '{name}' gives the wrong bytes for {path}.");
            }
        }
    }

    private static void Report(Bench bench, Rounds rates)
    {
        bench.Report("bare Kestrel; nginx", $"{rates.Median("bare"):N0}/s; {rates.Median("nginx"):N0}/s");
        foreach (var database in Bench.Databases)
        {
            var (ofBare, ofNginx) = (
                rates.Ratio($"cached {database}", "bare"),
                rates.Ratio($"cached {database}", "nginx")
            );
            var (target, isMet) = database == "mysql" ? ("", true) : ("0.9 or more", ofBare >= 0.9);
            bench.Report($"cached, {database}", $"{ofBare:F2} of bare Kestrel, {ofNginx:F2} of nginx", target, isMet);
        }

        foreach (var database in Bench.Databases)
        {
            var (ofBare, target) = (rates.Ratio($"uncached {database}", "bare"), database == "sqlite" ? 0.1 : 0.04);
            bench.Report(
                $"uncached, {database}",
                $"{ofBare:F3} of bare Kestrel",
                $"{target:F2} or more",
                ofBare >= target
            );
        }

        var engines = rates.Ratio("uncached .tmpl", "uncached sqlite");
        bench.Report(
            "uncached, HTML::Template",
            $"{engines:F2} of Scriban, with the same bytes",
            "1 or more",
            engines >= 1
        );
    }
}
