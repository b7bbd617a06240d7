namespace PageLookup.Editing.Exporting.Records;

/// <summary>Writes the record of this export, which replaces the earlier one only once it is whole.</summary>
internal sealed class RecordWriter : IDisposable
{
    private readonly HashSet<ulong> written = [];
    private readonly string scratch = Path.GetTempFileName();
    private readonly BinaryWriter writer;

    public RecordWriter(ExportBasis basis)
    {
        writer = new BinaryWriter(new FileStream(scratch, FileMode.Open, FileAccess.Write, FileShare.None, 1 << 16));
        basis.Write(writer);
    }

    public void Add(ulong id, byte[] trace)
    {
        lock (written)
        {
            if (written.Add(id))
            {
                writer.Write(id);
                writer.Write(trace.Length);
                writer.Write(trace);
            }
        }
    }

    public void Save(string path)
    {
        writer.Dispose();
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            File.Move(scratch, path, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The export is whole without it. The next one renders all, and says that there is no record.
        }
    }

    public void Dispose()
    {
        writer.Dispose();
        File.Delete(scratch);
    }
}
