using System.Collections.Concurrent;

namespace PageLookup.Editing.Checking;

/// <summary>The faults that have been reported, up to a bound. Past it, a fault may be reported again.</summary>
internal sealed class ReportedFaults
{
    private const int MaxRemembered = 50_000;

    private readonly ConcurrentDictionary<string, bool> reported = new(StringComparer.Ordinal);

    public bool Has(string fault) => reported.ContainsKey(fault);

    /// <summary>Whether a fault has not been reported yet. It then counts as reported.</summary>
    public bool IsNew(string fault) => reported.Count >= MaxRemembered ? !Has(fault) : reported.TryAdd(fault, true);
}
