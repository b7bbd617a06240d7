using System.Collections.Concurrent;
using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using PageLookup.Data.Changes;

namespace PageLookup.Editing.Exporting.Records;

/// <summary>Finds the traces of the last export that still hold, and gathers those of this one.</summary>
/// <param name="earlier">The record of the last export.</param>
/// <param name="changes">What has changed in the database since.</param>
/// <param name="next">The record of this export.</param>
internal sealed class Traces(RecordFile? earlier, ChangeSet changes, RecordWriter next)
{
    private readonly ConcurrentDictionary<ulong, bool> holdsByPart = new();
    private readonly ConcurrentDictionary<ulong, bool> keptParts = new();
    private readonly ConditionalWeakTable<object, StrongBox<ulong>> idsOfParts = [];

    public static ulong IdOf(string name) => XxHash3.HashToUInt64(MemoryMarshal.AsBytes(name.AsSpan()));

    /// <summary>The earlier trace with this id, if nothing that it read or wrote has changed.</summary>
    public Trace? FindHolding(ulong id) =>
        !changes.IsReset && earlier?.Find(id) is { } bytes && Trace.Unpack(bytes) is var trace && Holds(trace)
            ? trace
            : null;

    public bool HoldsPart(ulong id) => holdsByPart.GetOrAdd(id, part => FindHolding(part) is not null);

    /// <summary>Takes an earlier trace over, with its parts.</summary>
    public void Keep(ulong id, Trace trace)
    {
        Add(id, trace);
        foreach (var part in trace.Parts)
        {
            KeepPart(part);
        }
    }

    public void KeepPart(ulong id)
    {
        if (keptParts.TryAdd(id, true))
        {
            Keep(id, Trace.Unpack(earlier!.Find(id)!));
        }
    }

    public void Add(ulong id, Trace trace) => next.Add(id, trace.Pack());

    /// <summary>A trace of a closed set. The shared sets that it used become parts.</summary>
    public Trace Of(ReadSet reads) =>
        new()
        {
            Topics = reads.Topics,
            Range = reads.Range,
            Parts = Array.ConvertAll(reads.Parts, part => PartOf(part, () => Of(part))),
        };

    public ulong PartOf(WatchedFiles watched) => PartOf(watched, () => new Trace { Files = watched.Files });

    // A part is named by its content, so that one which is made again in a later export is stored only once.
    private ulong PartOf(object source, Func<Trace> make) =>
        idsOfParts
            .GetValue(source, _ =>
            {
                var bytes = make().Pack();
                var id = XxHash3.HashToUInt64(bytes);
                next.Add(id, bytes);
                return new StrongBox<ulong>(id);
            })
            .Value;

    private bool Holds(Trace trace) =>
        !trace.Topics.Any(changes.Topics.Contains)
        && !(trace.Range is var (first, last) && changes.Pages.Any(id => first <= id && id <= last))
        && trace.Parts.All(HoldsPart)
        && trace.Files.All(file => FileState.Of(file.Path) == file.State);
}
