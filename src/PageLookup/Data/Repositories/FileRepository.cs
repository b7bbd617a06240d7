namespace PageLookup.Data.Repositories;

/// <summary>A row of the files table, without its bytes.</summary>
internal sealed record FileRow(string Path, string Version);

/// <summary>Reads the files table, which may be absent.</summary>
internal sealed class FileRepository(Snapshot snapshot)
{
    private readonly Table files = snapshot.Schema.Files;

    private SqlText Select => $"SELECT {files.SelectEach("f", "path", "version")} FROM {files} f";

    /// <summary>Whether the site has any such file. Most have none, which saves each miss a query.</summary>
    public async Task<bool> AnyAsync()
    {
        // A yes does no harm when it is no longer true.
        var reads = new Reading<Row> { Found = rows => rows.Count > 0 ? [] : [Topic.Table(files.Role)] };
        return files.Exists && await snapshot.QueryAsync($"SELECT 1 FROM {files} LIMIT 1", reads) is [_];
    }

    /// <summary>The row with the first of these paths.</summary>
    public async Task<FileRow?> FindAsync(List<string> paths)
    {
        var rows = await snapshot.QueryAsync<FileRow>(
            $"{Select} WHERE {files["f", "path"]} IN ({SqlText.List(paths)})",
            new(paths.Select(Topic.Id))
        );
        return rows.MinBy(row => paths.IndexOf(row.Path));
    }

    public async Task<List<FileRow>> AllAsync() =>
        files.Exists ? await snapshot.QueryAsync<FileRow>(Select, new(Topic.Table(files.Role))) : [];

    /// <summary>The bytes of a version. If it was replaced a moment ago, the history has them.</summary>
    /// <exception cref="DatabaseUnavailableException">They are gone.</exception>
    public async Task<byte[]> BytesAsync(FileRow file)
    {
        var kept = snapshot.Schema.KeptFiles;
        return await BytesInAsync(files, $"path = {file.Path} AND version = {file.Version}")
            ?? (kept.Exists ? await BytesInAsync(kept, $"version = {file.Version}") : null)
            ?? throw new DatabaseUnavailableException($"The file {file.Path} has just been replaced.");
    }

    // The bytes of a version never change.
    private async Task<byte[]?> BytesInAsync(Table table, SqlText isIt)
    {
        var bytes = snapshot.Schema.Dialect.SelectBytes(table["content"]);
        var rows = await snapshot.QueryAsync($"SELECT {bytes} FROM {table} WHERE {isIt}", Reading<Row>.UntilReset);
        return rows.FirstOrDefault()?[0] as byte[];
    }
}
