namespace PageLookup.Cli.Exporting;

/// <summary>The list of an export's files. It is kept in a temporary file, so that all of it can be checked before anything is written, in bounded memory.</summary>
internal sealed class ItemSpool : IDisposable
{
    private readonly BinaryWriter writer;
    private readonly string path = Path.GetTempFileName();
    private long count;

    public ItemSpool() => writer = new BinaryWriter(new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete, 1 << 16, FileOptions.DeleteOnClose));

    public void Add(ExportItem item)
    {
        writer.Write(item.File);
        writer.Write((byte)item.Kind);
        writer.Write(item.Source);
        writer.Write(item.From ?? "");
        count++;
    }

    public IEnumerable<ExportItem> Read()
    {
        writer.Flush();
        using var reader = new BinaryReader(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 1 << 16));
        for (var i = 0L; i < count; i++)
        {
            yield return new ExportItem(reader.ReadString(), (ItemKind)reader.ReadByte(), reader.ReadString()) { From = reader.ReadString() is { Length: > 0 } from ? from : null };
        }
    }

    public void Dispose() => writer.Dispose();
}
