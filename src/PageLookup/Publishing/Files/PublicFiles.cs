using PageLookup.Rendering;

namespace PageLookup.Publishing.Files;

/// <summary>All the files that visitors can fetch, with those that an application serves itself.</summary>
internal sealed class PublicFiles(StaticFiles files)
{
    public StaticFiles All => files;

    /// <summary>The file that a template names by its path or its URL. The page then follows that file.</summary>
    public StaticFile? Use(RenderContext context, string reference)
    {
        string?[] names = [PageIds.Clean(reference), context.Urls.PageIdOf(reference)];
        foreach (var name in names.OfType<string>().SelectMany(context.Urls.IdsAt).Distinct())
        {
            if (files.Use(name, context.Dependencies) is { } file)
            {
                return file;
            }
        }

        return null;
    }
}
