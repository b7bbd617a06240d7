using PageLookup.Images.Pictures;
using PageLookup.Objects;
using SkiaSharp;

namespace PageLookup.Images.Templates;

/// <summary>What the <c>image</c> filter gives. An export makes only the sizes that a template reads.</summary>
internal sealed class PictureObject : TemplateObject
{
    // No screen is so narrow that a smaller picture would be chosen.
    private const int MinWidth = 240;

    private static readonly double[] Factors = [1, 0.25, 0.5, 1.5, 2];

    private readonly Lazy<string> url;
    private readonly Lazy<string>? sourceSet;

    /// <summary>A picture that is shown as it is.</summary>
    public PictureObject(string url, SKSizeI? size)
    {
        this.url = new(url);
        Size = size;
    }

    /// <param name="source">The upright size of the original.</param>
    /// <param name="shape">What the template asked for.</param>
    /// <param name="urlOf">Gives the URL of the picture in any shape.</param>
    public PictureObject(SKSizeI source, Shape shape, Func<Shape, string> urlOf)
    {
        url = new(() => urlOf(shape));
        sourceSet = new(() => SourceSetOf(source, shape, urlOf));
        Size = shape.SizeFor(source);
    }

    public string Url => url.Value;

    public SKSizeI? Size { get; }

    public bool IsResized => sourceSet is not null;

    /// <summary>It is empty for a picture that is shown as it is, and browsers then use the URL.</summary>
    public string SourceSet => sourceSet?.Value ?? "";

    /// <summary>The <c>sizes</c> of a picture that is as wide as the screen, up to its own width.</summary>
    public string Sizes => IsResized ? $"(max-width: {Size?.Width}px) 100vw, {Size?.Width}px" : "";

    public override ValueTask<object?> GetAsync(Member member) =>
        new(
            member switch
            {
                _ when member.Is("url") => Url,
                _ when member.Is("width") => Size?.Width,
                _ when member.Is("height") => Size?.Height,
                _ when member.Is("srcset") => SourceSet,
                _ when member.Is("sizes") => Sizes,
                _ => (object?)null,
            }
        );

    public override string ToString() => Url;

    private static string SourceSetOf(SKSizeI source, Shape shape, Func<Shape, string> urlOf)
    {
        var candidates = Factors
            .Select(shape.Times)
            .Where(other => other.IsValid)
            .Select(other => (Shape: other, other.SizeFor(source).Width))
            .Where(other => other.Width >= Math.Min(MinWidth, shape.SizeFor(source).Width))
            .DistinctBy(other => other.Width)
            .OrderBy(other => other.Width);
        return string.Join(", ", candidates.Select(other => $"{urlOf(other.Shape)} {other.Width}w"));
    }
}
