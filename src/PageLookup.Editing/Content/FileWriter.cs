namespace PageLookup.Editing.Content;

/// <summary>Reads and writes the rows of the files table, within the caller's transaction.</summary>
internal sealed class FileWriter(EditingConnection database)
{
    private readonly Table files = database.Schema.Files.Exists
        ? database.Schema.Files
        : throw new EditingException("This database has no table for files. Run `pagelookup init` to add it.");

    /// <summary>Reads a file from the disk.</summary>
    /// <exception cref="EditingException">It is missing, or too large for the table.</exception>
    public static byte[] Read(string file) =>
        new FileInfo(file) switch
        {
            { Exists: false } => throw new EditingException($"There is no file at {file}."),
            { Length: > SiteTables.MaxFileBytes } => throw new EditingException(
                $"{file} has more than {SiteTables.MaxFileBytes / 1_000_000} MB. Put so large a file in StaticRoot."
            ),
            _ => File.ReadAllBytes(file),
        };

    public byte[]? Find(string path) =>
        database
            .Query<byte[]>(
                $"SELECT {database.Schema.Dialect.AsBytes(files["content"])} FROM {files} WHERE path = {path}"
            )
            .FirstOrDefault();

    public void Delete(string path) => database.Execute($"DELETE FROM {files} WHERE path = {path}");

    public void Put(string path, byte[] content)
    {
        if (database.Number($"SELECT 1 FROM {files} WHERE path = {path}") is null)
        {
            database.Execute($"INSERT INTO {files} (path, content) VALUES ({path}, {content})");
        }
        else
        {
            database.Execute($"UPDATE {files} SET content = {content} WHERE path = {path}");
        }
    }
}
