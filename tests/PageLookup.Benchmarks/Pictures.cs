namespace PageLookup.Benchmarks;

/// <summary>Resizing beside Hugo, what a burst of it costs, and the finished files beside nginx.</summary>
internal static class Pictures
{
    private const int Photos = 50;

    public static async Task RunAsync(Bench bench)
    {
        var site = new PictureSite(Path.Combine(bench.Folder, "pictures"), Photos);
        CompareWithHugo(bench, site);

        using var server = await Server.ServeAsync(site);
        var urls = (await server.TextAsync(site.Paths[0])).Split(' ');
        await Bench.RateAsync(server, site, 8);
        var quiet = await Bench.RateAsync(server, site, 2);
        var burst = Task.WhenAll(urls[1..].Select(url => Server.Client.GetByteArrayAsync(server.Url + url)));
        List<double> rates = [];
        while (!burst.IsCompleted)
        {
            rates.Add(await Bench.RateAsync(server, site, 1));
        }

        await burst;
        var share = Rounds.Median(rates) / quiet;
        bench.Report(
            $"{Photos} such photos asked for at once",
            $"{server.PeakMegabytes} MB; cached pages at {share:F2} of their rate",
            "400 MB; 0.5 or more",
            server.PeakMegabytes <= 400 && share >= 0.5
        );

        var (picture, asset) = (await OfNginxAsync(server, site, urls[1]), await OfNginxAsync(server, site, urls[0]));
        bench.Report(
            "a resized picture; an asset",
            $"{picture:F2}; {asset:F2} of nginx",
            "0.8 or more",
            Math.Min(picture, asset) >= 0.8
        );
    }

    private static void CompareWithHugo(Bench bench, PictureSite site)
    {
        var hugo = Directory.CreateDirectory(Path.Combine(bench.Folder, "hugo-pictures", "layouts")).Parent!.FullName;
        Bench.Run("cp", "-r", site.Photos, Path.Combine(hugo, "assets"));
        File.WriteAllText(Path.Combine(hugo, "config.toml"), """disableKinds = ["taxonomy", "term"]""");
        File.WriteAllText(
            Path.Combine(hugo, "layouts", "index.html"),
            """{{ range resources.Match "*.jpg" }}{{ (.Resize "800x webp q80").RelPermalink }} {{ end }}"""
        );

        var times = new Rounds();
        for (var round = 0; round < 3; round++)
        {
            times.Add("hugo", Commands.Seconds("hugo", "--quiet", "--source", hugo));
            times.Add(
                "export",
                Commands.Seconds("env", "-C", site.Folder, "dotnet", Bench.Tool, "export", $"out-{round}")
            );
            Directory.Delete(Path.Combine(hugo, "resources"), recursive: true);
            Directory.Delete(Path.Combine(site.Folder, ".cache"), recursive: true);
        }

        static long Kilobytes(string folder) =>
            (long)
                new DirectoryInfo(folder)
                    .EnumerateFiles("*.webp", SearchOption.AllDirectories)
                    .Average(file => file.Length) / 1000;
        var (own, hugos) = (Kilobytes(Path.Combine(site.Folder, "out-0")), Kilobytes(Path.Combine(hugo, "public")));
        var ratio = times.Ratio("hugo", "export");
        bench.Report(
            $"{Photos} photos of 12 megapixels to 800 px WebP",
            $"{ratio:F1} times as fast as Hugo ({times.Median("export"):F1} s); {own} KB each, and Hugo's {hugos} KB",
            "3 or more",
            ratio >= 3
        );
    }

    private static async Task<double> OfNginxAsync(Server server, PictureSite site, string url)
    {
        var load = new OneUrl(Path.Combine(site.Folder, Guid.NewGuid().ToString("N")), url);
        var file = load.Folder + url.Split('?')[0];
        Directory.CreateDirectory(Path.GetDirectoryName(file)!);
        await File.WriteAllBytesAsync(file, await Server.Client.GetByteArrayAsync(server.Url + url));
        using var nginx = await Baselines.NginxAsync(load, load.Folder);
        var rates = await Bench.CompareAsync(new() { ["own"] = (server, load), ["nginx"] = (nginx, load) });
        return rates.Ratio("own", "nginx");
    }

    private sealed class OneUrl : BenchSite
    {
        public OneUrl(string folder, string url)
            : base(folder) => Paths = [url];
    }
}
