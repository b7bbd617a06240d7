using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using PageLookup.Rendering;

namespace PageLookup.Images.Pictures;

/// <summary>One resized form of one version of a picture. Its path says all that a node needs to make it.</summary>
/// <param name="Source">The name of the static file.</param>
/// <param name="Shape">What is made of it.</param>
/// <param name="Checksum">It follows from both, and from the version of the file.</param>
internal sealed partial record Variant(string Source, Shape Shape, string Checksum)
{
    public const string Folder = GeneratedFile.Folder;

    public string Path => $"{Folder}{Shape.Box}-{Checksum}/{Source}.{Shape.Format}";

    public static Variant Of(string source, PictureHeader header, Shape shape)
    {
        var digest = SHA256.HashData(Encoding.UTF8.GetBytes($"{header.Version} {shape.Box} {shape.Format} {source}"));
        return new Variant(source, shape, Convert.ToHexStringLower(digest, 0, 8));
    }

    public static Variant? Parse(string path) =>
        PathPattern().Match(path) is { Success: true } match
        && Shape.Parse(match.Groups["box"].Value, match.Groups["format"].Value) is { } shape
            ? new Variant(match.Groups["source"].Value, shape, match.Groups["checksum"].Value)
            : null;

    [GeneratedRegex($@"\A{Folder}(?<box>[0-9xc]+)-(?<checksum>[0-9a-f]{{16}})/(?<source>.+)\.(?<format>[a-z]+)\z")]
    private static partial Regex PathPattern();
}
