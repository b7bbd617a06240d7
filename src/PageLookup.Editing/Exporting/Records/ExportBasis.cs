using System.Reflection;
using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Serialization;
using PageLookup.Data.Changes;

namespace PageLookup.Editing.Exporting.Records;

/// <summary>What all the files of an export depend on.</summary>
/// <param name="Program">Stands for the code that rendered them.</param>
/// <param name="Database">Names the database.</param>
/// <param name="Settings">Stands for the settings and the options.</param>
/// <param name="Bookmark">Where the history ended before anything was read.</param>
/// <param name="ValidUntil">The next instant at which a page is published or withdrawn.</param>
/// <param name="Folders">The ids whose links end in a slash.</param>
internal sealed record ExportBasis(
    string Program,
    string Database,
    string Settings,
    Bookmark? Bookmark,
    DateTimeOffset ValidUntil,
    HashSet<Topic> Folders
)
{
    private static readonly JsonSerializerOptions Json = new() { ReferenceHandler = ReferenceHandler.IgnoreCycles };

    /// <summary>An application's own filters and engines count as a part of the program.</summary>
    public static string ThisProgram =>
        string.Join(
            ' ',
            new[] { typeof(Page).Assembly, typeof(ExportBasis).Assembly, Assembly.GetEntryAssembly() }
                .Select(assembly => assembly?.ManifestModule.ModuleVersionId.ToString())
                .Append(Environment.Version.ToString())
        );

    public static string DigestOf(params object[] settings)
    {
        try
        {
            return Convert.ToHexString(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(settings, Json)));
        }
        catch (Exception error) when (error is NotSupportedException or JsonException or InvalidOperationException)
        {
            // An application's parameter that cannot be compared may have changed.
            return Guid.NewGuid().ToString();
        }
    }

    /// <summary>Of another program's record, only the first text can be relied on.</summary>
    public static ExportBasis Read(BinaryReader reader)
    {
        var program = reader.ReadString();
        if (program != ThisProgram)
        {
            return new ExportBasis(program, "", "", null, default, []);
        }

        Bookmark ReadBookmark() =>
            new(
                reader.ReadString(),
                reader.ReadString(),
                reader.ReadInt64(),
                reader.ReadString(),
                reader.ReadInt64(),
                reader.ReadInt64()
            );

        return new ExportBasis(
            program,
            reader.ReadString(),
            reader.ReadString(),
            reader.ReadBoolean() ? ReadBookmark() : null,
            new DateTimeOffset(reader.ReadInt64(), TimeSpan.Zero),
            [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => new Topic(reader.ReadUInt64()))]
        );
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(Program);
        writer.Write(Database);
        writer.Write(Settings);
        writer.Write(Bookmark is not null);
        if (Bookmark is { } mark)
        {
            writer.Write(mark.Notes);
            writer.Write(mark.Sign);
            writer.Write(mark.Last);
            writer.Write(mark.Stamp);
            writer.Write(mark.Edits);
            writer.Write(mark.Rows);
        }

        writer.Write(ValidUntil.UtcTicks);
        writer.Write(Folders.Count);
        foreach (var folder in Folders)
        {
            writer.Write(folder.Digest);
        }
    }

    /// <summary>What has changed since an earlier export, or why that may be everything.</summary>
    public (ChangeSet Changes, string? Doubt) Since(ExportBasis? earlier, Bookmarks history, DateTimeOffset now)
    {
        var doubt = earlier switch
        {
            null => "the cache folder has no record of the last export into this folder",
            _ when earlier.Program != Program => "another version made the last export",
            _ when earlier.Database != Database => "the last export was of another database",
            _ when earlier.Settings != Settings => "the last export had other settings or options",
            _ when now >= earlier.ValidUntil => "the time for which a page was scheduled has come",
            _ => null,
        };
        if (doubt is not null)
        {
            return (ChangeSet.Everything, doubt);
        }

        (var changes, doubt) = history.Since(earlier!.Bookmark);
        HashSet<Topic> topics = [.. Folders];
        topics.SymmetricExceptWith(earlier.Folders);

        // Nothing records the edits to a site's own tables.
        return (changes with { Topics = [.. topics, .. changes.Topics, Topic.Anything] }, doubt);
    }
}
