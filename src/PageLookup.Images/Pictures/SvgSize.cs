using System.Globalization;
using System.Xml;
using PageLookup.Publishing.Files;
using SkiaSharp;

namespace PageLookup.Images.Pictures;

/// <summary>Reads the size of a drawing from its first element.</summary>
internal static class SvgSize
{
    public static SKSizeI? Of(StaticFile file)
    {
        try
        {
            using var stream = file.Open();
            using var svg = XmlReader.Create(stream, new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore });
            svg.MoveToContent();
            var box = svg.GetAttribute("viewBox")?.Split([' ', ','], StringSplitOptions.RemoveEmptyEntries);
            var width = Length(svg.GetAttribute("width"));
            var height = Length(svg.GetAttribute("height"));
            var boxWidth = Length(box?.ElementAtOrDefault(2));
            var boxHeight = Length(box?.ElementAtOrDefault(3));

            // A side that is left out follows from the other, in the proportions of the box.
            var across = width ?? (height * boxWidth / boxHeight) ?? boxWidth;
            var down = height ?? (width * boxHeight / boxWidth) ?? boxHeight;
            return SizeOf(across, down);
        }
        catch (XmlException)
        {
            // It may use entities of its own, which browsers read.
            return null;
        }
    }

    private static SKSizeI? SizeOf(double? width, double? height) =>
        width is >= 1 and < int.MaxValue && height is >= 1 and < int.MaxValue
            ? new SKSizeI((int)Math.Round(width.Value), (int)Math.Round(height.Value))
            : null;

    private static double? Length(string? text) =>
        double.TryParse(text?.Replace("px", ""), CultureInfo.InvariantCulture, out var number) && number > 0
            ? number
            : null;
}
