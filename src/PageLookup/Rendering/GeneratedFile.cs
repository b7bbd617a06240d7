namespace PageLookup.Rendering;

/// <summary>A file that a page names, and that is made from a static one when it is first wanted.</summary>
/// <param name="Path">Its path within the site.</param>
/// <param name="Source">The name of the static file.</param>
/// <param name="Make">Gives its bytes, or throws <see cref="InvalidDataException"/> if the source is broken.</param>
/// <param name="Try">Throws the same, but is quicker and stores nothing.</param>
internal sealed record GeneratedFile(string Path, string Source, Func<byte[]> Make, Action Try)
{
    /// <summary>It starts their paths. It is not <c>_pagelookup/</c>, which robots.txt closes to crawlers.</summary>
    public const string Folder = "resized-images/";
}
