using System.Security.Cryptography;
using System.Text;
using PageLookup.Data.Repositories;
using PageLookup.Pages;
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
    CancellationToken cancellation
)
{
    // A change to the tokens or the fields needs a new number here, which has every page indexed again.
    private const string Version = "1";
    private const int PagesPerCommit = 20_000;

    private readonly Dictionary<string, Tokenizer> tokenizers = [];
    private int written;

    /// <param name="pages">The internalIds that may have changed, or null for all.</param>
    public void Update(IReadOnlySet<long>? pages)
    {
        HashSet<long> unseen = [.. pages ?? (IEnumerable<long>)files.Digests.Keys];
        var ranges = pages?.Select(id => (id, id)) ?? [(long.MinValue, long.MaxValue)];
        var groups = ranges.SelectMany(range =>
            site.Snapshot.Walk.TextsAsync(columns, range.Item1, range.Item2).ToBlockingEnumerable()
        );
        foreach (var group in groups.Where(group => group.Key != site.Settings.NotFoundInternalId))
        {
            cancellation.ThrowIfCancellationRequested();
            Update(group.Key, group.Rows.FindAll(row => PageIds.IsReachable(row.StoredId)));
            unseen.Remove(group.Key);
        }

        foreach (var id in unseen)
        {
            files.Remove(id);
        }

        files.Publish();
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
                    PageText.Of(row.Cells),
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
