namespace PageLookup.Editing.Exporting.Records;

/// <summary>The record of an earlier export: its basis, and then its traces, which stay on the disk.</summary>
internal sealed class RecordFile : IDisposable
{
    private readonly Dictionary<ulong, (long Offset, int Length)> places = [];
    private readonly FileStream file;

    private RecordFile(FileStream file)
    {
        this.file = file;
        using var reader = new BinaryReader(file, System.Text.Encoding.UTF8, leaveOpen: true);
        Basis = ExportBasis.Read(reader);
        var end = Basis.Program == ExportBasis.ThisProgram ? file.Length : 0;
        while (file.Position < end)
        {
            var id = reader.ReadUInt64();
            var length = reader.ReadInt32();
            ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)length, end - file.Position);
            places[id] = (file.Position, length);
            file.Position += length;
        }
    }

    public ExportBasis Basis { get; }

    /// <summary>The record at a path, or null if there is none that can be read.</summary>
    public static RecordFile? Open(string path)
    {
        FileStream? file = null;
        try
        {
            file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete, 1 << 16);
            return new RecordFile(file);
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or FormatException or ArgumentException)
        {
            file?.Dispose();
            return null;
        }
    }

    public byte[]? Find(ulong id)
    {
        if (!places.TryGetValue(id, out var place))
        {
            return null;
        }

        var bytes = new byte[place.Length];
        RandomAccess.Read(Handle, bytes, place.Offset);
        return bytes;
    }

    public void Dispose() => file.Dispose();

    // Asking the stream for it each time would make a system call.
    private Microsoft.Win32.SafeHandles.SafeFileHandle Handle => field ??= file.SafeFileHandle;
}
