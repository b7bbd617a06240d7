namespace PageLookup.Editing.Dialects.Sqlite;

/// <summary>Keeps the bytes of a file that is replaced or deleted, and gives new bytes a new version.</summary>
internal sealed class SqliteFileTriggers(SqlSyntax syntax, SiteSchema schema)
{
    private readonly string files = syntax.Typed(schema.Files.Name);
    private readonly string kept = syntax.Typed(schema.KeptFiles.Name);

    // REPLACE deletes with no trigger, so the row at the new path is kept before each write.
    public List<Trigger> All() =>
        [
            Create(
                "renewed",
                $"AFTER UPDATE OF content ON {files}\n"
                    + "WHEN OLD.content IS NOT NEW.content AND OLD.version = NEW.version",
                $"UPDATE {files} SET version = lower(hex(randomblob(16))) WHERE path = NEW.path"
            ),
            Create(
                "replacing",
                $"BEFORE UPDATE OF content ON {files}\nWHEN OLD.content IS NOT NEW.content",
                Keep("OLD")
            ),
            Create("displacing", $"BEFORE UPDATE OF path ON {files}\nWHEN OLD.path <> NEW.path", Keep("NEW")),
            Create("overwriting", $"BEFORE INSERT ON {files}", Keep("NEW")),
            Create("deleting", $"BEFORE DELETE ON {files}", Keep("OLD")),
        ];

    // A statement's own ON CONFLICT would override one in its trigger, so neither of these has a conflict.
    private string Keep(string row) =>
        $"""
            UPDATE {kept} SET keptAt = {syntax.Now.Text}
              WHERE version = (SELECT version FROM {files} WHERE path = {row}.path);
              INSERT INTO {kept} (version, keptAt, content) SELECT version, {syntax.Now.Text}, content FROM {files} f
              WHERE path = {row}.path AND NOT EXISTS (SELECT 1 FROM {kept} k WHERE k.version = f.version)
            """;

    private Trigger Create(string suffix, string head, string body)
    {
        var name = $"{schema.Prefix}files_{suffix}";
        return new Trigger(name, schema.Files, $"CREATE TRIGGER {name} {head}\nBEGIN\n  {body};\nEND");
    }
}
