namespace PageLookup.Editing.Exporting.Records;

/// <summary>Gathers what one item reads and writes while it is made.</summary>
internal sealed class ItemTrace
{
    private readonly HashSet<WatchedFiles> read = [];
    private readonly List<(string Path, FileState State)> written = [];
    private readonly List<Output> outputs = [];

    public ReadSet Rows { get; } = new();

    public HashSet<string> Pictures { get; } = [];

    /// <summary>Whether it may come out otherwise although nothing that it read has changed.</summary>
    public bool IsFleeting { get; set; }

    public void Read(WatchedFiles watched) => read.Add(watched);

    public void Read(Dependencies dependencies)
    {
        read.UnionWith(dependencies.Files);
        IsFleeting |= dependencies.ServerLifetime is not null;
    }

    public void Wrote(Output output, string path)
    {
        outputs.Add(output);
        written.Add((path, FileState.Of(path)));
    }

    /// <summary>Adds it to the record, unless the next export must make the item again in any case.</summary>
    public void AddTo(Traces traces, ulong id)
    {
        Rows.Close(generation: 0);
        if (IsFleeting || outputs.Count == 0 || !read.All(watched => watched.IsSettled))
        {
            return;
        }

        var ofRows = traces.Of(Rows);
        traces.Add(
            id,
            ofRows with
            {
                Parts = [.. ofRows.Parts, .. read.Select(traces.PartOf), .. Pictures.Select(Traces.IdOf)],
                Files = written,
                Outputs = outputs,
                Pictures = [.. Pictures],
            }
        );
    }
}
