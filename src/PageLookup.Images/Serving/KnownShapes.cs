using System.Collections.Concurrent;
using PageLookup.Images.Pictures;

namespace PageLookup.Images.Serving;

/// <summary>
/// Bounds the sizes that visitors can have made. Nodes share no secret to sign URLs with, so a node makes the shapes
/// that its own templates have asked for. It takes a few more on trust, for pages that another node rendered.
/// </summary>
internal sealed class KnownShapes
{
    public const int MaxOnTrust = 50;

    private readonly ConcurrentDictionary<Shape, bool> known = new();
    private long onTrust;

    public void Add(Shape shape) => known.TryAdd(shape, true);

    public bool Admits(Shape shape)
    {
        lock (known)
        {
            if (!known.ContainsKey(shape) && onTrust++ < MaxOnTrust)
            {
                Add(shape);
            }

            return known.ContainsKey(shape);
        }
    }
}
