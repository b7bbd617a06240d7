using System.Globalization;
using Lucene.Net.Analysis.Core;
using Lucene.Net.Documents;
using Lucene.Net.Index;
using Lucene.Net.Search;
using Lucene.Net.Store;
using Lucene.Net.Util;
using Directory = System.IO.Directory;

namespace PageLookup.Search.Index;

/// <summary>An open index. One thread writes to it, and any may search it.</summary>
internal sealed class IndexFiles : IDisposable
{
    private const int MaxProcesses = 16;

    // Each segment costs every query a look-up of each term. The first build is merged only once, at its end.
    private const int SegmentsWhileBuilding = 100;
    private const int SegmentsWhileServing = 4;

    private readonly TieredMergePolicy merging = new()
    {
        SegmentsPerTier = SegmentsWhileBuilding,
        MaxMergeAtOnceExplicit = SegmentsWhileBuilding,
    };

    private readonly Stack<IDisposable> opened = [];
    private readonly IndexWriter writer;
    private readonly SearcherManager searchers;

    /// <param name="folder">Where to keep it, or null for memory.</param>
    /// <param name="isFresh">Whether to delete what is there.</param>
    /// <exception cref="IOException">It is damaged, or cannot be written.</exception>
    public IndexFiles(string? folder, bool isFresh)
    {
        try
        {
            var settings = new IndexWriterConfig(LuceneVersion.LUCENE_48, Keep(new KeywordAnalyzer()))
            {
                Similarity = new LanguageSimilarity(),
                MergeScheduler = new SerialMergeScheduler(),
                MergePolicy = merging,
            };
            writer = new IndexWriter(
                Keep<BaseDirectory>(folder is null ? new RAMDirectory() : Claim(folder, isFresh)),
                settings
            );
            searchers = Keep(new SearcherManager(writer, applyAllDeletes: true, null));
            Digests = ReadDigests();
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>What each page was indexed from, by its internalId.</summary>
    public Dictionary<long, long> Digests { get; }

    public void Put(long internalId, long digest, List<Document> translations)
    {
        writer.UpdateDocuments(TermOf(internalId), translations);
        Digests[internalId] = digest;
    }

    public void Remove(long internalId)
    {
        if (Digests.Remove(internalId))
        {
            writer.DeleteDocuments(TermOf(internalId));
        }
    }

    /// <summary>Ends the first build, and gives the index the shape that is quick to search.</summary>
    public void Settle()
    {
        if (Search(searcher => searcher.IndexReader.Leaves.Count) > 2 * SegmentsWhileServing)
        {
            writer.ForceMerge(1);
            Publish();
        }

        merging.SegmentsPerTier = SegmentsWhileServing;
    }

    /// <summary>Lets searches see what has been written, and saves it.</summary>
    public void Publish()
    {
        searchers.MaybeRefreshBlocking();
        writer.Commit();
    }

    public T Search<T>(Func<IndexSearcher, T> ask)
    {
        var held = searchers.Acquire();
        try
        {
            return ask(new IndexSearcher(held.IndexReader) { Similarity = new LanguageSimilarity() });
        }
        finally
        {
            searchers.Release(held);
        }
    }

    public void Dispose()
    {
        try
        {
            writer?.Rollback();
        }
        finally
        {
            while (opened.TryPop(out var resource))
            {
                resource.Dispose();
            }
        }
    }

    private static Term TermOf(long internalId) => new(Fields.Page, Cell.Text(internalId));

    public static long IdOf(Document document) =>
        Cell.Integer(document.Get(Fields.Page, CultureInfo.InvariantCulture))!.Value;

    private T Keep<T>(T resource)
        where T : IDisposable
    {
        opened.Push(resource);
        return resource;
    }

    // Each process that shares the folder takes the first index that no other holds. The files are not mapped into
    // memory, where one that is cut short would end the process.
    private SimpleFSDirectory Claim(string folder, bool isFresh)
    {
        for (var number = 1; ; number++)
        {
            var own = Path.Combine(Directory.CreateDirectory(folder).FullName, $"search-{Cell.Text(number)}");
            try
            {
                Keep(new FileStream(own + ".lock", FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None));
            }
            catch (IOException) when (number < MaxProcesses)
            {
                continue;
            }

            if (isFresh && Directory.Exists(own))
            {
                Directory.Delete(own, recursive: true);
            }

            return new SimpleFSDirectory(Directory.CreateDirectory(own), NoLockFactory.GetNoLockFactory());
        }
    }

    private Dictionary<long, long> ReadDigests()
    {
        Dictionary<long, long> digests = [];
        using var reader = DirectoryReader.Open(writer, applyAllDeletes: true);
        foreach (var segment in reader.Leaves.Select(leaf => leaf.AtomicReader))
        {
            segment.CheckIntegrity();
            var live = Enumerable.Range(0, segment.MaxDoc).Where(number => segment.LiveDocs?.Get(number) != false);
            foreach (
                var document in live.Select(number =>
                    segment.Document(number, new HashSet<string> { Fields.Page, Fields.Digest })
                )
            )
            {
                digests[IdOf(document)] = document.GetField(Fields.Digest).GetInt64Value()!.Value;
            }
        }

        return digests;
    }
}
