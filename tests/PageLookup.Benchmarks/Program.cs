using System.Globalization;
using PageLookup.Benchmarks;

if (args is ["bare", var files, var url])
{
    await Baselines.RunBareAsync(files, url);
    return 0;
}

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
var parts = new Dictionary<string, Func<Bench, Task>>
{
    ["twin"] = Twins.RunAsync,
    ["cdn"] = Cdns.RunAsync,
    ["rates"] = Rates.RunCachedAsync,
    ["uncached"] = Rates.RunUncachedAsync,
    ["edits"] = Edits.RunAsync,
    ["loads"] = Loads.RunAsync,
    ["scale"] = Scale.RunAsync,
    ["lists"] = Lists.RunAsync,
    ["search"] = Searches.RunAsync,
    ["pictures"] = Pictures.RunAsync,
    ["imports"] = Imports.RunAsync,
    ["commands"] = Commands.RunAsync,

    ["soak"] = Soak.RunAsync,
};
if (args.Except(parts.Keys).Any())
{
    await Console.Error.WriteLineAsync($"Name any of: {string.Join(", ", parts.Keys)}. With none, all but soak run.");
    return 2;
}

using var bench = new Bench();
foreach (var name in args.Length > 0 ? args : [.. parts.Keys.SkipLast(1)])
{
    try
    {
        await parts[name](bench);
    }
    catch (Exception error)
    {
        await Console.Error.WriteLineAsync(error.ToString());
        bench.Report(name, "failed", "no errors", isMet: false);
    }
}

return bench.Print() ? 0 : 1;
