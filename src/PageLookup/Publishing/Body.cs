using System.Buffers.Text;
using System.IO.Compression;
using System.Security.Cryptography;

namespace PageLookup.Publishing;

/// <summary>The bytes of a response in one content coding, with their strong ETag.</summary>
internal sealed record Representation(byte[] Bytes, string ETag, string? Coding);

/// <summary>
/// The content of a response. Its compressed forms are made once, and its ETags depend on nothing but the content.
/// </summary>
internal sealed class Body
{
    private const int MinCompressedBytes = 256;

    private readonly Lazy<Representation> brotli;
    private readonly Lazy<Representation> gzip;

    public Body(byte[] bytes, string contentType)
    {
        Bytes = bytes;
        ContentType = contentType;
        brotli = new(() =>
            Compress("br", output => new BrotliStream(output, new BrotliCompressionOptions { Quality = 4 }))
        );
        gzip = new(() => Compress("gzip", output => new GZipStream(output, CompressionLevel.Optimal)));
    }

    public byte[] Bytes { get; }

    public string ContentType { get; }

    public Representation Plain => field ??= new Representation(Bytes, $"\"{Digest}\"", null);

    public Representation Brotli => brotli.Value;

    public Representation Gzip => gzip.Value;

    private string Digest => field ??= Base64Url.EncodeToString(SHA256.HashData(Bytes).AsSpan(0, 15));

    /// <summary>The most memory it can take, with all its forms.</summary>
    public long Size => (Bytes.LongLength * 2) + 1024;

    // A form that saves less than half is not kept, which is what makes Size a bound before either form exists.
    private Representation Compress(string coding, Func<Stream, Stream> open)
    {
        if (Bytes.Length < MinCompressedBytes || ContentType is "image/webp" or "image/jpeg" or "image/png")
        {
            return Plain;
        }

        using var output = new MemoryStream();
        using (var compressor = open(output))
        {
            compressor.Write(Bytes);
        }

        var bytes = output.ToArray();
        var isWorthKeeping = bytes.Length < Bytes.Length && bytes.Length <= (Bytes.Length / 2) + 400;
        return isWorthKeeping ? new Representation(bytes, $"\"{Digest}-{coding}\"", coding) : Plain;
    }
}
