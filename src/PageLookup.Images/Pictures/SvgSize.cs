using System.Globalization;
using System.Xml;
using SkiaSharp;

namespace PageLookup.Images.Pictures;

/// <summary>Reads the size of a drawing from its first element.</summary>
internal static class SvgSize
{
    public static SKSizeI? Of(string path)
    {
        try
        {
            using var stream = File.OpenRead(path);
            using var svg = XmlReader.Create(stream, new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore });
            svg.MoveToContent();
            var box = svg.GetAttribute("viewBox")?.Split([' ', ','], StringSplitOptions.RemoveEmptyEntries);
            return SizeOf(svg.GetAttribute("width"), svg.GetAttribute("height"))
                ?? SizeOf(box?.ElementAtOrDefault(2), box?.ElementAtOrDefault(3));
        }
        catch (XmlException)
        {
            // It may use entities of its own, which browsers read.
            return null;
        }
    }

    private static SKSizeI? SizeOf(string? width, string? height) =>
        (Pixels(width), Pixels(height)) is ({ } across, { } down) ? new SKSizeI(across, down) : null;

    private static int? Pixels(string? length) =>
        double.TryParse(length?.Replace("px", ""), CultureInfo.InvariantCulture, out var number)
        && number is >= 1 and < int.MaxValue
            ? (int)Math.Round(number)
            : null;
}
