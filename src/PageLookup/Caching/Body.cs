using System.Buffers.Text;
using System.IO.Compression;
using System.Security.Cryptography;

namespace PageLookup.Caching;

/// <summary>The bytes of a response in one content coding, with their strong ETag.</summary>
internal sealed record Representation(byte[] Bytes, string ETag, string? Coding);

/// <summary>The content of a response. Its compressed forms are made once, and its ETags depend on nothing but the content.</summary>
internal sealed class Body
{
    private const int SmallestCompressed = 256;

    private readonly Lazy<Representation> brotli;
    private readonly Lazy<Representation> gzip;

    public Body(byte[] bytes, string contentType)
    {
        ContentType = contentType;
        var hash = Base64Url.EncodeToString(SHA256.HashData(bytes).AsSpan(0, 15));
        Plain = new Representation(bytes, $"\"{hash}\"", null);
        brotli = new(() =>
            Compress(hash, "br", output => new BrotliStream(output, new BrotliCompressionOptions { Quality = 4 }))
        );
        gzip = new(() => Compress(hash, "gzip", output => new GZipStream(output, CompressionLevel.Optimal)));
    }

    public string ContentType { get; }

    public Representation Plain { get; }

    public Representation Brotli => brotli.Value;

    public Representation Gzip => gzip.Value;

    /// <summary>The most memory it can take, with all its forms.</summary>
    public long Size => (Plain.Bytes.LongLength * 2) + 1024;

    // A form that saves less than half is not kept, which is what makes Size a bound before either form exists.
    private Representation Compress(string hash, string coding, Func<Stream, Stream> open)
    {
        if (Plain.Bytes.Length < SmallestCompressed)
        {
            return Plain;
        }

        using var output = new MemoryStream();
        using (var compressor = open(output))
        {
            compressor.Write(Plain.Bytes);
        }

        var bytes = output.ToArray();
        var isWorthKeeping = bytes.Length < Plain.Bytes.Length && bytes.Length <= (Plain.Bytes.Length / 2) + 400;
        return isWorthKeeping ? new Representation(bytes, $"\"{hash}-{coding}\"", coding) : Plain;
    }
}
