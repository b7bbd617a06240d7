using System.IO.Compression;
using System.Text;

namespace PageLookup.Editing.Content;

/// <summary>Which site a baseline is for, and how far its history had come.</summary>
/// <param name="Name">The instant at which that history began.</param>
/// <param name="Latest">The id of its latest edit.</param>
internal sealed record SiteStamp(string Name, long Latest)
{
    public static readonly SiteStamp None = new("", 0);

    public static SiteStamp Of(EditingConnection database)
    {
        var history = database.Schema.History;
        SqlText began = $"""
            SELECT {history.Instant("h", "editedAt")} FROM {history} h
            WHERE h.id > 0 AND h.tableName = '' ORDER BY h.id LIMIT 1
            """;
        return history.Has("editedAt")
            ? new(Cell.Text(database.Number(began)), database.Number($"SELECT max(id) FROM {history}") ?? 0)
            : None;
    }

    /// <summary>Whether a site is this one, and has not been restored to an earlier state since.</summary>
    public bool LeadsTo(SiteStamp now) => this != None && now.Name == Name && now.Latest >= Latest;
}

/// <summary>What a source and a site had in common after their last merge. It is the origin of the next.</summary>
/// <param name="Site">The site.</param>
/// <param name="Rows">The rows, under that site's internalIds.</param>
internal sealed record Baseline(SiteStamp Site, SiteContent Rows)
{
    // The first byte of each part. A part with another layout needs another number.
    private const byte Layout = 1;
    private const int PartCharacters = 1_000_000;
    private const string StampRole = "#site";
    private const string NoteRole = "#note";

    public static Baseline Empty => new(SiteStamp.None, new SiteContent());

    /// <summary>What the source must remember beside the rows.</summary>
    public Dictionary<string, string> Notes { get; init; } = [];

    /// <exception cref="InvalidDataException">A part is damaged, or is of a later release.</exception>
    public static Baseline Unpack(IEnumerable<byte[]> parts)
    {
        var rows = parts.SelectMany(RowsIn).ToList();
        if (rows is not [{ Role: StampRole } stamp, ..])
        {
            return Empty;
        }

        var site = new SiteStamp(stamp["name"]!, Cell.Integer(stamp["latest"]) ?? 0);
        return new Baseline(site, new SiteContent(rows.Where(row => row.Role is not (StampRole or NoteRole))))
        {
            Notes = rows.Where(row => row.Role == NoteRole).ToDictionary(row => row["name"]!, row => row["text"]!),
        };
    }

    /// <summary>Packs rows a few at a time, so that they need not all be in memory.</summary>
    public static IEnumerable<byte[]> Pack(SiteStamp site, IEnumerable<SiteRow> rows)
    {
        List<SiteRow> part = [new(StampRole, ("name", site.Name), ("latest", Cell.Text(site.Latest)))];
        var size = 0L;
        foreach (var row in rows)
        {
            part.Add(row);
            size += row.Cells.Values.Sum(text => 10L + (text?.Length ?? 0));
            if (size > PartCharacters)
            {
                yield return Compress(part);
                part = [];
                size = 0;
            }
        }

        yield return Compress(part);
    }

    public IEnumerable<byte[]> Pack() =>
        Pack(
            Site,
            Rows.Rows.Concat(Notes.Select(note => new SiteRow(NoteRole, ("name", note.Key), ("text", note.Value))))
        );

    private static byte[] Compress(List<SiteRow> rows)
    {
        using var plain = new MemoryStream();
        using var writer = new BinaryWriter(plain, Encoding.UTF8);
        writer.Write(rows.Count);
        foreach (var row in rows)
        {
            writer.Write(row.Role);
            writer.Write(row.Cells.Count);
            foreach (var (column, text) in row.Cells)
            {
                writer.Write(column);
                writer.Write(text is not null);
                writer.Write(text ?? "");
            }
        }

        using var packed = new MemoryStream();
        packed.WriteByte(Layout);
        using (var compressor = new GZipStream(packed, CompressionLevel.Fastest))
        {
            plain.WriteTo(compressor);
        }

        return packed.ToArray();
    }

    private static List<SiteRow> RowsIn(byte[] part)
    {
        if (part is not [Layout, ..])
        {
            throw new InvalidDataException("It has an unknown layout.");
        }

        using var plain = new MemoryStream();
        using (var packed = new GZipStream(new MemoryStream(part, 1, part.Length - 1), CompressionMode.Decompress))
        {
            packed.CopyTo(plain);
        }

        plain.Position = 0;
        using var reader = new BinaryReader(plain, Encoding.UTF8);
        Dictionary<string, string> names = [];
        string ReadName() => reader.ReadString() is var name && names.TryAdd(name, name) ? name : names[name];

        List<SiteRow> rows = [];
        for (var left = reader.ReadInt32(); left > 0; left--)
        {
            var role = ReadName();
            Cells cells = [];
            for (var count = reader.ReadInt32(); count > 0; count--)
            {
                var (column, hasText, text) = (ReadName(), reader.ReadBoolean(), reader.ReadString());
                cells[column] = hasText ? text : null;
            }

            rows.Add(new SiteRow(role, cells));
        }

        return rows;
    }
}
