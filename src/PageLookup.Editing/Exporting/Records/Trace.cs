namespace PageLookup.Editing.Exporting.Records;

/// <summary>What one item of an export read and wrote, or a part of that which many items share.</summary>
internal sealed record Trace
{
    public IReadOnlyList<Topic> Topics { get; init; } = [];

    /// <summary>The internalIds of which any edit counts.</summary>
    public (long First, long Last)? Range { get; init; }

    /// <summary>The files that it read, sought in vain or wrote, as they were then.</summary>
    public IReadOnlyList<(string Path, FileState State)> Files { get; init; } = [];

    /// <summary>The ids of its parts.</summary>
    public IReadOnlyList<ulong> Parts { get; init; } = [];

    /// <summary>The files that it wrote.</summary>
    public IReadOnlyList<Output> Outputs { get; init; } = [];

    /// <summary>The paths of the resized pictures that its pages name.</summary>
    public IReadOnlyList<string> Pictures { get; init; } = [];

    public static Trace Unpack(byte[] bytes)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        List<T> List<T>(Func<T> read) => [.. Enumerable.Range(0, reader.Read7BitEncodedInt()).Select(_ => read())];
        DateTime Time() => new(reader.ReadInt64());
        return new Trace
        {
            Topics = List(() => new Topic(reader.ReadUInt64())),
            Range = reader.ReadBoolean() ? (reader.ReadInt64(), reader.ReadInt64()) : null,
            Files = List(() =>
                (reader.ReadString(), new FileState(Time(), reader.ReadInt64(), reader.ReadUInt64(), Time()))
            ),
            Parts = List(reader.ReadUInt64),
            Outputs = List(() => new Output(reader.ReadString(), (ServerNeeds)reader.ReadByte())),
            Pictures = List(reader.ReadString),
        };
    }

    public byte[] Pack()
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        void List<T>(IReadOnlyList<T> items, Action<T> write)
        {
            writer.Write7BitEncodedInt(items.Count);
            foreach (var item in items)
            {
                write(item);
            }
        }

        List(Topics, topic => writer.Write(topic.Digest));
        writer.Write(Range is not null);
        if (Range is var (first, last))
        {
            writer.Write(first);
            writer.Write(last);
        }

        List(Files, file =>
        {
            writer.Write(file.Path);
            writer.Write(file.State.Written.Ticks);
            writer.Write(file.State.Length);
            writer.Write(file.State.Inode);
            writer.Write(file.State.Touched.Ticks);
        });
        List(Parts, writer.Write);
        List(Outputs, output =>
        {
            writer.Write(output.File);
            writer.Write((byte)output.Needs);
        });
        List(Pictures, writer.Write);
        return bytes.ToArray();
    }
}

/// <summary>What a page would need a server for.</summary>
[Flags]
internal enum ServerNeeds
{
    None = 0,
    Visitor = 1,
    Search = 2,
    Form = 4,
}

/// <summary>A file that an item wrote, by its path within the folder.</summary>
internal sealed record Output(string File, ServerNeeds Needs);
