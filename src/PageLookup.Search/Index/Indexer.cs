using System.Security.Cryptography;
using System.Text;
using PageLookup.Search.Text;

namespace PageLookup.Search.Index;

/// <summary>
/// Makes an index agree with the database. Each page has a digest of what it was indexed from, so catching up after a
/// restart or a restore reads the pages but indexes only those that differ.
/// </summary>
internal sealed class Indexer(
    IndexFiles files,
    Site site,
    IReadOnlyList<string> columns,
    Action<string, string> warn,
    CancellationToken cancellation
)
{
    // A change to the tokens or the fields needs a new number here, which has every page indexed again.
    private const string Version = "1";
    private const int PagesPerCommit = 20_000;

    private readonly Dictionary<string, Tokenizer> tokenizers = [];
    private int written;

    /// <summary>Reads some pages again.</summary>
    public void Update(IEnumerable<long> pages)
    {
        foreach (var id in pages)
        {
            if (Read(id, id).FirstOrDefault() is { } group)
            {
                Update(group);
            }
            else
            {
                files.Remove(id);
            }
        }

        files.Publish();
    }

    /// <summary>Reads every page again.</summary>
    /// <param name="catchUp">Indexes the pages that were edited meanwhile, and gives their internalIds.</param>
    public void UpdateAll(Func<IEnumerable<long>> catchUp)
    {
        HashSet<long> unseen = [.. files.Digests.Keys];

        // The rows that this pass has read of those pages may be older than what the index has now.
        HashSet<long> edited = [];
        foreach (var group in Read(long.MinValue, long.MaxValue))
        {
            edited.UnionWith(catchUp());
            unseen.Remove(group.Key);
            if (!edited.Contains(group.Key))
            {
                Update(group);
            }
        }

        foreach (var id in unseen.Except(edited))
        {
            files.Remove(id);
        }

        files.Publish();
    }

    private IEnumerable<PageGroup<TextRow>> Read(long first, long last) =>
        site
            .Snapshot.Walk.TextsAsync(columns, first, last)
            .ToBlockingEnumerable()
            .Where(group => group.Key != site.Settings.NotFoundInternalId);

    private void Update(PageGroup<TextRow> group)
    {
        cancellation.ThrowIfCancellationRequested();
        Update(group.Key, group.Rows.FindAll(row => PageIds.IsReachable(row.StoredId)));
    }

    private void Update(long internalId, List<TextRow> rows)
    {
        var keys = rows.ConvertAll(row => row.Key);
        var readers = site.Languages.All.ToLookup(language => Site.Choose(keys, language), language => language.Tag);
        var source = rows.SelectMany(row => row.Cells.Concat(readers[row.Key]).Append(row.Lang)).Prepend(Version);
        var digest = BitConverter.ToInt64(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\0', source))));
        if (files.Digests.TryGetValue(internalId, out var known) && known == digest)
        {
            return;
        }

        files.Put(
            internalId,
            digest,
            rows.ConvertAll(row =>
            {
                var language = site.Languages[row.Lang];
                return Fields.Of(
                    row.Key with
                    {
                        Lang = language.Tag,
                    },
                    PageText.Of(row.Cells, cause => warn(row.StoredId, cause)),
                    readers[row.Key],
                    digest,
                    TokenizerOf(language)
                );
            })
        );

        // What is saved need not be indexed again if the server is stopped halfway.
        if (++written % PagesPerCommit == 0)
        {
            files.Publish();
        }
    }

    private Tokenizer TokenizerOf(Language language) =>
        tokenizers.TryGetValue(language.Tag, out var known)
            ? known
            : tokenizers[language.Tag] = new Tokenizer(language);
}
