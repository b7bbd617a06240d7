using System.Buffers;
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
        brotli = new(() => Compress("br", ToBrotli));
        gzip = new(() => Compress("gzip", ToGzip));
    }

    public byte[] Bytes { get; }

    public string ContentType { get; }

    public Representation Plain => field ??= new Representation(Bytes, $"\"{Digest}\"", null);

    public Representation Brotli => brotli.Value;

    public Representation Gzip => gzip.Value;

    private string Digest => field ??= Base64Url.EncodeToString(SHA256.HashData(Bytes).AsSpan(0, 15));

    /// <summary>The most memory it can take, with all its forms.</summary>
    public long Size => (Bytes.LongLength * 2) + 1024;

    // Told the whole length at once, the encoder sets up far smaller tables than a stream's.
    private static byte[] ToBrotli(byte[] plain)
    {
        var buffer = ArrayPool<byte>.Shared.Rent(BrotliEncoder.GetMaxCompressedLength(plain.Length));
        var window = Math.Clamp(int.Log2(plain.Length) + 1, 10, 22);
        var bytes = BrotliEncoder.TryCompress(plain, buffer, out var length, quality: 4, window)
            ? buffer[..length]
            : plain;
        ArrayPool<byte>.Shared.Return(buffer);
        return bytes;
    }

    private static byte[] ToGzip(byte[] plain)
    {
        using var output = new MemoryStream();
        using (var compressor = new GZipStream(output, CompressionLevel.Optimal))
        {
            compressor.Write(plain);
        }

        return output.ToArray();
    }

    // A form that saves less than half is not kept, which is what makes Size a bound before either form exists.
    private Representation Compress(string coding, Func<byte[], byte[]> compress)
    {
        if (Bytes.Length < MinCompressedBytes || ContentType is "image/webp" or "image/jpeg" or "image/png")
        {
            return Plain;
        }

        var bytes = compress(Bytes);
        var isWorthKeeping = bytes.Length < Bytes.Length && bytes.Length <= (Bytes.Length / 2) + 400;
        return isWorthKeeping ? new Representation(bytes, $"\"{Digest}-{coding}\"", coding) : Plain;
    }
}
