using Microsoft.AspNetCore.StaticFiles;

namespace PageLookup.Publishing.Files;

/// <summary>
/// The types of static files. A file of any other type is not served, which keeps scripts' sources, backups and
/// databases out.
/// </summary>
internal sealed class FileTypes
{
    private const string WellKnown = ".well-known/";

    // These are the ordinary downloads that ASP.NET Core's table lacks.
    private static readonly Dictionary<string, string> Downloads = new()
    {
        ["7z"] = "application/x-7z-compressed",
        ["appimage"] = "application/octet-stream",
        ["asc"] = "text/plain",
        ["atom"] = "application/atom+xml",
        ["avif"] = "image/avif",
        ["bib"] = "text/plain",
        ["bz2"] = "application/x-bzip2",
        ["deb"] = "application/vnd.debian.binary-package",
        ["diff"] = "text/plain",
        ["dmg"] = "application/x-apple-diskimage",
        ["epub"] = "application/epub+zip",
        ["flac"] = "audio/flac",
        ["geojson"] = "application/geo+json",
        ["glb"] = "model/gltf-binary",
        ["gpg"] = "application/pgp-keys",
        ["gpx"] = "application/gpx+xml",
        ["heic"] = "image/heic",
        ["iso"] = "application/x-iso9660-image",
        ["jxl"] = "image/jxl",
        ["kml"] = "application/vnd.google-earth.kml+xml",
        ["kmz"] = "application/vnd.google-earth.kmz",
        ["m3u8"] = "application/vnd.apple.mpegurl",
        ["mkv"] = "video/x-matroska",
        ["odg"] = "application/vnd.oasis.opendocument.graphics",
        ["odp"] = "application/vnd.oasis.opendocument.presentation",
        ["ods"] = "application/vnd.oasis.opendocument.spreadsheet",
        ["odt"] = "application/vnd.oasis.opendocument.text",
        ["opus"] = "audio/ogg",
        ["patch"] = "text/plain",
        ["pem"] = "application/x-pem-file",
        ["pkg"] = "application/octet-stream",
        ["rpm"] = "application/x-rpm",
        ["rss"] = "application/rss+xml",
        ["sha256"] = "text/plain",
        ["sig"] = "application/pgp-signature",
        ["srt"] = "text/plain",
        ["torrent"] = "application/x-bittorrent",
        ["vtt"] = "text/vtt",
        ["xz"] = "application/x-xz",
        ["zst"] = "application/zstd",
    };

    // HTML, XML, stylesheets and scripts say their own character set or take their page's. These cannot.
    private static readonly string[] BareTexts =
    [
        "text/plain",
        "text/csv",
        "text/tab-separated-values",
        "text/markdown",
        "text/calendar",
        "text/x-vcard",
    ];

    private readonly FileExtensionContentTypeProvider known = new();

    /// <param name="own">The site's own types, by extension.</param>
    /// <param name="charset">The character set of its text files.</param>
    public FileTypes(IDictionary<string, string> own, string charset)
    {
        foreach (var (extension, type) in Downloads)
        {
            known.Mappings.TryAdd("." + extension, type);
        }

        foreach (var (extension, type) in own)
        {
            known.Mappings["." + extension.TrimStart('.')] = type;
        }

        foreach (var (extension, type) in known.Mappings.Where(pair => BareTexts.Contains(pair.Value)).ToList())
        {
            known.Mappings[extension] = $"{type}; charset={charset}";
        }
    }

    /// <summary>The part of a path up to its first hidden name, or null if it has none.</summary>
    public static string? HiddenStart(string name)
    {
        var segments = name.Split('/');
        var start = name.StartsWith(WellKnown, StringComparison.Ordinal) ? 1 : 0;
        var hidden = Array.FindIndex(segments, start, segment => segment is "" or ['.', ..] || segment.Contains('\\'));
        return hidden < 0 ? null : string.Join('/', segments[..(hidden + 1)]);
    }

    public string? Of(string name) => known.TryGetContentType(name, out var type) ? type : null;

    /// <summary>
    /// The name and the type of the file that may be served at a path. A folder stands for its index.
    /// </summary>
    public (string Name, string Type)? At(string path)
    {
        var name = path is "" or [.., '/'] ? path + "index.html" : path;
        var type = Of(name) ?? (name.StartsWith(WellKnown, StringComparison.Ordinal) ? "text/plain" : null);
        return type is null || HiddenStart(name) is not null ? null : (name, type);
    }
}
