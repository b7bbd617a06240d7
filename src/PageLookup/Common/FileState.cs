using System.Runtime.InteropServices;
using System.Text;

namespace PageLookup.Common;

/// <summary>What tells one version of a file from another without opening it. A link stands for its target.</summary>
/// <param name="Written">The time of the last write, in UTC.</param>
/// <param name="Length">The size in bytes, or -1 if there is no such file.</param>
/// <param name="Inode">
/// On Linux, which file it is. A file that is moved or copied into place may have the old one's time and size.
/// </param>
/// <param name="Touched">On Linux, the time of the last change of any kind, which no program can set back.</param>
internal readonly record struct FileState(DateTime Written, long Length, ulong Inode = 0, DateTime Touched = default)
{
    public static readonly FileState Absent = new(default, -1);
    private static readonly bool HasStatx =
        OperatingSystem.IsLinux() && NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "statx", out _);

    public bool Exists => Length >= 0;

    public static FileState Of(string path) => (HasStatx ? FromLinux(path) : null) ?? FromFileInfo(path);

    private static FileState? FromLinux(string path)
    {
        const int CurrentFolder = -100,
            BasicFields = 0x7FF,
            TypeBits = 0xF000,
            RegularFile = 0x8000,
            NoSuchFile = 2;
        if (Statx(CurrentFolder, Encoding.UTF8.GetBytes(path + '\0'), 0, BasicFields, out var file) != 0)
        {
            return Marshal.GetLastPInvokeError() == NoSuchFile ? Absent : null;
        }

        return (file.Mode & TypeBits) == RegularFile
            ? new FileState(file.Modified.Utc, file.Size, file.Inode, file.Changed.Utc)
            : Absent;
    }

    private static FileState FromFileInfo(string path)
    {
        try
        {
            var file = new FileInfo(path);
            if (file.Exists && file.Attributes.HasFlag(FileAttributes.ReparsePoint))
            {
                file = file.ResolveLinkTarget(returnFinalTarget: true) as FileInfo ?? file;
            }

            return file.Exists ? new FileState(file.LastWriteTimeUtc, file.Length) : Absent;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return Absent;
        }
    }

    // .NET gives neither the inode nor the change time. This structure has the same layout on every processor.
    [DllImport("libc", EntryPoint = "statx", SetLastError = true)]
    private static extern int Statx(int folder, byte[] path, int flags, uint fields, out StatxResult result);

    [StructLayout(LayoutKind.Explicit, Size = 256)]
    private readonly record struct StatxResult(
        [field: FieldOffset(28)] ushort Mode,
        [field: FieldOffset(32)] ulong Inode,
        [field: FieldOffset(40)] long Size,
        [field: FieldOffset(96)] StatxTime Changed,
        [field: FieldOffset(112)] StatxTime Modified
    );

    private readonly record struct StatxTime(long Seconds, uint Nanoseconds)
    {
        public DateTime Utc =>
            DateTime.UnixEpoch.AddTicks(
                (Seconds * TimeSpan.TicksPerSecond) + (Nanoseconds / TimeSpan.NanosecondsPerTick)
            );
    }
}
