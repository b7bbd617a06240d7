using System.Globalization;
using System.Text.RegularExpressions;
using SkiaSharp;

namespace PageLookup.Images.Pictures;

/// <summary>What a template asks for: a box that the picture fits into or fills, and a format.</summary>
/// <param name="Width">The width of the box, or 0 for any.</param>
/// <param name="Height">The height of the box, or 0 for any.</param>
/// <param name="IsCropped">Whether the picture fills the box, and loses what does not fit.</param>
/// <param name="Format">One of <c>webp</c>, <c>jpeg</c> and <c>png</c>.</param>
internal sealed partial record Shape(int Width, int Height, bool IsCropped = false, string Format = "webp")
{
    public const int MaxSide = 8192;

    /// <summary>How a URL spells the box, as in <c>800x600c</c>.</summary>
    public string Box => string.Create(CultureInfo.InvariantCulture, $"{Width}x{Height}{(IsCropped ? "c" : "")}");

    public string ContentType => "image/" + Format;

    public static Shape? Parse(string box, string format)
    {
        if (BoxPattern().Match(box) is not { Success: true } match || format is not ("webp" or "jpeg" or "png"))
        {
            return null;
        }

        int Side(int group) => int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture);
        var shape = new Shape(Side(1), Side(2), box.EndsWith('c'), format);
        return shape.IsValid ? shape : null;
    }

    public bool IsValid => Math.Max(Width, Height) <= MaxSide && !(IsCropped && Math.Min(Width, Height) == 0);

    public Shape Times(double factor) =>
        this with
        {
            Width = (int)Math.Ceiling(Width * factor),
            Height = (int)Math.Ceiling(Height * factor),
        };

    /// <summary>By how much an upright picture of this size is scaled. It is never enlarged.</summary>
    public double ScaleFor(SKSizeI source)
    {
        var across = (double)(Width > 0 ? Width : MaxSide) / source.Width;
        var down = (double)(Height > 0 ? Height : MaxSide) / source.Height;
        return Math.Min(1, IsCropped ? Math.Max(across, down) : Math.Min(across, down));
    }

    /// <summary>The size of the result. A crop from too small a picture keeps the proportions of the box.</summary>
    public SKSizeI SizeFor(SKSizeI source)
    {
        var (whole, scale) = IsCropped
            ? (
                new SKSizeI(Width, Height),
                Math.Min(1, Math.Min((double)source.Width / Width, (double)source.Height / Height))
            )
            : (source, ScaleFor(source));
        int Scaled(int side) => Math.Max(1, (int)Math.Round(side * scale));
        return new SKSizeI(Scaled(whole.Width), Scaled(whole.Height));
    }

    [GeneratedRegex(@"\A(0|[1-9][0-9]{0,3})x(0|[1-9][0-9]{0,3})c?\z")]
    private static partial Regex BoxPattern();
}
