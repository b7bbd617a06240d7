namespace PageLookup;

/// <summary>Image uploads.</summary>
public sealed class UploadOptions
{
    /// <summary>The document root. By default it is the application's web root.</summary>
    public string? Root { get; set; }

    /// <summary>The folder within the document root, and so the start of an image's URL.</summary>
    public string Folder { get; set; } = "/img/uploads";

    /// <summary>The path that takes the POST.</summary>
    public string Route { get; set; } = "/_pagelookup/upload";

    /// <summary>The largest image, in MiB.</summary>
    public int MaxMegabytes { get; set; } = 20;

    /// <summary>Whether a photo keeps the GPS position at which it was taken.</summary>
    public bool KeepPosition { get; set; }
}
