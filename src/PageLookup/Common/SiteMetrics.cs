using System.Diagnostics.Metrics;

namespace PageLookup.Common;

/// <summary>The instruments of the meter <c>PageLookup</c>.</summary>
internal sealed class SiteMetrics
{
    public const string MeterName = "PageLookup";

    private static readonly InstrumentAdvice<double> Seconds = new()
    {
        HistogramBucketBoundaries = [0.0001, 0.00025, 0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 1, 5],
    };

    private readonly Counter<long> requests;
    private readonly Counter<long> lookups;
    private readonly Counter<long> changes;
    private readonly Counter<long> parses;
    private readonly Counter<long> purges;
    private readonly Histogram<double> renders;
    private readonly Histogram<double> queries;

    public SiteMetrics(IMeterFactory factory)
    {
        Meter = factory.Create(MeterName);
        requests = Meter.CreateCounter<long>("pagelookup.requests", "{request}", "Responses, by status.");
        lookups = Meter.CreateCounter<long>(
            "pagelookup.cache.lookups",
            "{lookup}",
            "Page cache lookups: hit, stale or miss."
        );
        changes = Meter.CreateCounter<long>(
            "pagelookup.database.changes",
            "{change}",
            "Times the database was taken to have changed."
        );
        parses = Meter.CreateCounter<long>(
            "pagelookup.markdown.parses",
            "{parse}",
            "Texts of Markdown that were parsed."
        );
        purges = Meter.CreateCounter<long>(
            "pagelookup.cdn.purges",
            "{request}",
            "Purges sent to the CDN: ok or failed."
        );
        renders = Meter.CreateHistogram(
            "pagelookup.render.duration",
            "s",
            "Time to render a template.",
            advice: Seconds
        );
        queries = Meter.CreateHistogram(
            "pagelookup.query.duration",
            "s",
            "Time for one SQL statement.",
            advice: Seconds
        );
    }

    public Meter Meter { get; }

    public void Responded(int status)
    {
        if (requests.Enabled)
        {
            requests.Add(1, new KeyValuePair<string, object?>("http.response.status_code", status));
        }
    }

    public void LookedUp(string result) => lookups.Add(1, new KeyValuePair<string, object?>("result", result));

    public void Purged(string result) => purges.Add(1, new KeyValuePair<string, object?>("result", result));

    public void Parsed() => parses.Add(1);

    public void Changed() => changes.Add(1);

    public void Rendered(TimeSpan time) => renders.Record(time.TotalSeconds);

    public void Queried(TimeSpan time) => queries.Record(time.TotalSeconds);
}
