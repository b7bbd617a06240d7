namespace PageLookup.Editing.Exporting;

/// <summary>
/// The list of an export's files. It is kept in a temporary file, so that all of it can be checked before anything is
/// written, in bounded memory.
/// </summary>
internal sealed class ItemSpool : IDisposable
{
    private const int BufferSize = 1 << 16;
    private const FileShare Sharing = FileShare.ReadWrite | FileShare.Delete;

    private readonly BinaryWriter writer;
    private readonly string path = Path.GetTempFileName();
    private long count;

    public ItemSpool() =>
        writer = new BinaryWriter(
            new FileStream(path, FileMode.Open, FileAccess.Write, Sharing, BufferSize, FileOptions.DeleteOnClose)
        );

    /// <summary>Whether any item is a redirect that a host can answer itself.</summary>
    public bool HasRedirects { get; private set; }

    public void Add(ExportItem item)
    {
        writer.Write(item.File);
        writer.Write((byte)item.Kind);
        writer.Write(item.Source);
        writer.Write(item.InternalId);
        writer.Write(item.Rule ?? "");
        HasRedirects |= item.Rule is not null;
        count++;
    }

    public IEnumerable<ExportItem> Read()
    {
        writer.Flush();
        using var reader = new BinaryReader(new FileStream(path, FileMode.Open, FileAccess.Read, Sharing, BufferSize));
        for (var i = 0L; i < count; i++)
        {
            yield return new ExportItem(reader.ReadString(), (ItemKind)reader.ReadByte(), reader.ReadString())
            {
                InternalId = reader.ReadInt64(),
                Rule = reader.ReadString() is { Length: > 0 } rule ? rule : null,
            };
        }
    }

    public void Dispose() => writer.Dispose();
}
