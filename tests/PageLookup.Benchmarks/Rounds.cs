namespace PageLookup.Benchmarks;

/// <summary>What was measured in alternating rounds, by name.</summary>
internal sealed class Rounds
{
    private readonly Dictionary<string, List<double>> results = [];

    public static double Median(IEnumerable<double> values)
    {
        var sorted = values.Order().ToList();
        return sorted[sorted.Count / 2];
    }

    public void Add(string name, double result) => results[name] = [.. results.GetValueOrDefault(name, []), result];

    public double Median(string name) => Median(results[name]);

    /// <summary>
    /// The median of each round's own ratio, which the machine's drift between rounds does not enter.
    /// </summary>
    public double Ratio(string name, string baseline) =>
        Median(results[name].Zip(results[baseline], (one, other) => one / other));
}
