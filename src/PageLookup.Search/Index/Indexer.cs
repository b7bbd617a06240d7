using PageLookup.Search.Text;

namespace PageLookup.Search.Index;

/// <summary>
/// Makes an index agree with the database. Each page has a digest of what it was indexed from, so catching up after a
/// restart or a restore reads the pages but indexes only those that differ.
/// </summary>
internal sealed class Indexer(
    IndexFiles files,
    Site site,
    SearchedPages searched,
    Action<string, string> warn,
    CancellationToken cancellation
)
{
    // A change to the tokens or the fields needs a new number here, which has every page indexed again.
    private const string Version = "2";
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

    private IEnumerable<PageGroup<SearchedPage>> Read(long first, long last) =>
        searched
            .ReadAsync(site, first, last)
            .ToBlockingEnumerable()
            .Where(group => group.Key != site.Settings.NotFoundInternalId);

    private void Update(PageGroup<SearchedPage> group)
    {
        cancellation.ThrowIfCancellationRequested();
        var keys = group.Rows.ConvertAll(page => page.Key);
        var readers = site.Languages.All.ToLookup(language => Site.Choose(keys, language), language => language.Tag);
        var source = group.Rows.SelectMany(page => page.Texts.Concat(readers[page.Key]).Append(page.Key.Lang));
        var digest = SearchedPages.DigestOf(source.Prepend(Version));
        if (files.Digests.TryGetValue(group.Key, out var known) && known == digest)
        {
            return;
        }

        var documents = group.Rows.ConvertAll(page =>
        {
            var text = PageText.Of(page.Texts, cause => warn(page.Key.StoredId, cause));
            return Fields.Of(page, text, readers[page.Key], digest, TokenizerOf(site.Languages[page.Key.Lang]));
        });
        files.Put(group.Key, digest, documents);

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
