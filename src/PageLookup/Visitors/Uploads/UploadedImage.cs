using PageLookup.Visitors.Uploads;

namespace PageLookup;

/// <summary>An image on its way to the disk. A filter may rename it, replace its bytes or refuse it.</summary>
public sealed class UploadedImage
{
    internal UploadedImage(string name, byte[] bytes) => (Name, Bytes) = (name, bytes);

    /// <summary>
    /// The file's name. It is made safe again after the filters, and gets the extension of its content.
    /// </summary>
    public string Name { get; set; }

    /// <summary>The content. Its length is the image's size.</summary>
    public ReadOnlyMemory<byte> Bytes { get; set; }

    /// <summary>
    /// The type that the content has, such as <c>image/png</c>, or null if a filter has made it something else.
    /// </summary>
    public string? ContentType => ImageType.Of(Bytes.Span)?.ContentType;

    internal string? Refusal { get; private set; }

    /// <summary>Refuses the image. The visitor gets the reason as the status, and no later filter runs.</summary>
    public void Refuse(string reason) => Refusal = reason;
}
