using PageLookup.Editing.Content;
using PageLookup.Publishing.Files;
using PageLookup.Visitors.Uploads;

namespace PageLookup.Editing.Importing;

/// <summary>Stores one file of the editor's machine in the database.</summary>
internal sealed class Upload(EditingConnection database, StoredFiles stored, FileTypes types, UploadOptions options)
{
    private const string Downloads = "downloads/";

    /// <param name="file">The file.</param>
    /// <param name="wanted">
    /// Its path within the site, or a folder that ends in a slash, or null for the usual one.
    /// </param>
    /// <returns>Its path.</returns>
    public string Run(string file, string? wanted)
    {
        var content = FileWriter.Read(file);
        var isNamed = wanted is not (null or "" or [.., '/']);
        var path = PageIds.Clean(isNamed ? wanted! : (wanted ?? FolderFor(file)) + Path.GetFileName(file)).Normalize();
        if (stored.Refusal(path) is { } refusal)
        {
            throw new EditingException($"/{path} would not be served: {refusal}.");
        }

        if (IsPhoto(path) && !options.KeepPosition)
        {
            content = GpsPosition.RemoveFrom(content);
        }

        var writer = new FileWriter(database);
        database.BeginEditing();
        if (!isNamed && writer.Find(path) is { } other && !other.SequenceEqual(content))
        {
            throw new EditingException($"Another file is at /{path}. Give that path to replace it, or give another.");
        }

        writer.Put(path, content);
        database.Commit();
        return path;
    }

    private bool IsPicture(string name) => types.Of(name)?.StartsWith("image/", StringComparison.Ordinal) == true;

    private bool IsPhoto(string name) => IsPicture(name) && types.Of(name) != "image/svg+xml";

    private string FolderFor(string file) => IsPicture(file) ? options.Folder.TrimEnd('/') + "/" : Downloads;
}
