using System.Globalization;

namespace PageLookup.Publishing.Files;

/// <summary>A file that is served as it is, from the disk or from the database.</summary>
/// <param name="name">Its path within the site.</param>
/// <param name="contentType">The type that its extension gives.</param>
internal abstract class StaticFile(string name, string contentType)
{
    public string Name => name;

    public string ContentType => contentType;

    /// <summary>A value that is equal only for the same bytes of the same type.</summary>
    public abstract object Identity { get; }

    /// <summary>Changes with its content, and fits into an ETag.</summary>
    public abstract string Version { get; }

    public abstract ValueTask<Stream> OpenAsync();

    /// <summary>
    /// The same for filters, which cannot wait. They keep what they learn by its <see cref="Identity"/>.
    /// </summary>
    public Stream Open() => OpenAsync().AsTask().GetAwaiter().GetResult();
}

internal sealed class DiskFile(string name, string contentType, string path, FileState state)
    : StaticFile(name, contentType)
{
    /// <summary>Its full path on the disk.</summary>
    public string Path => path;

    /// <summary>Its state when it was found.</summary>
    public FileState State => state;

    public override object Identity => (path, state);

    public override string Version =>
        string.Create(CultureInfo.InvariantCulture, $"{state.Written.Ticks:x}-{state.Length:x}");

    public override ValueTask<Stream> OpenAsync() => new(File.OpenRead(path));
}

/// <summary>A row of the files table. An editor wrote it, so it is trusted no more than a body.</summary>
internal sealed class StoredFile(string name, string contentType, FileRow row, Func<Task<byte[]>> read)
    : StaticFile(name, contentType)
{
    public override object Identity => (row.Version, ContentType);

    public override string Version => Uri.EscapeDataString(row.Version);

    /// <summary>
    /// Whether a browser would show it as a document that can have scripts, or might take it for one.
    /// </summary>
    public bool MayRunScripts =>
        ContentType.Contains("xml", StringComparison.Ordinal)
        || ContentType.Split('/') is not (["image" or "audio" or "video", _] or [_, "pdf"]);

    public override async ValueTask<Stream> OpenAsync() => new MemoryStream(await read(), writable: false);
}
