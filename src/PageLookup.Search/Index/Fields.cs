using Lucene.Net.Analysis.TokenAttributes;
using Lucene.Net.Documents;
using Lucene.Net.Search;
using Lucene.Net.Search.Similarities;
using PageLookup.Search.Text;

namespace PageLookup.Search.Index;

/// <summary>
/// What the index has of a translation. Each language has fields of its own, and so its own statistics.
/// </summary>
internal static class Fields
{
    public const string Page = "page";
    public const string Lang = "lang";
    public const string Digest = "digest";

    /// <summary>The languages whose readers are shown this text.</summary>
    public const string Readers = "readers";

    public static string Title(string lang) => "title." + lang;

    public static string Body(string lang) => "body." + lang;

    public static Document Of(
        PageKey key,
        PageText text,
        IEnumerable<string> readers,
        long digest,
        Tokenizer tokenizer
    ) =>
        [
            new StringField(Page, Cell.Text(key.InternalId), Field.Store.YES),
            new NumericDocValuesField(Page, key.InternalId),
            new StoredField(Lang, key.Lang),
            new StoredField(Digest, digest),
            new TextField(Title(key.Lang), new Tokens(tokenizer.Split(text.Title))),
            new TextField(Body(key.Lang), new Tokens(tokenizer.Split(text.Body))),
            .. readers.Select(lang => new StringField(Readers, lang, Field.Store.NO)),
        ];

    private sealed class Tokens : Lucene.Net.Analysis.TokenStream
    {
        private readonly IEnumerator<Token> tokens;
        private readonly ICharTermAttribute term;
        private readonly IPositionIncrementAttribute step;
        private string[] terms = [];
        private int next;

        public Tokens(IEnumerable<Token> tokens)
        {
            this.tokens = tokens.GetEnumerator();
            term = AddAttribute<ICharTermAttribute>();
            step = AddAttribute<IPositionIncrementAttribute>();
        }

        public override bool IncrementToken()
        {
            if (next == terms.Length)
            {
                if (!tokens.MoveNext())
                {
                    return false;
                }

                (terms, next) = (tokens.Current.Terms, 0);
            }

            step.PositionIncrement = next == 0 ? 1 : 0;
            term.Length = 0;
            term.Append(terms[next++]);
            return true;
        }
    }
}

/// <summary>
/// BM25 among the pages of one language. Lucene's own counts all pages, also those that lack the field.
/// </summary>
internal sealed class LanguageSimilarity : BM25Similarity
{
    public LanguageSimilarity() => DiscountOverlaps = false;

    public override Explanation IdfExplain(CollectionStatistics collectionStats, TermStatistics termStats) =>
        new(Idf(termStats.DocFreq, collectionStats.DocCount), "idf");

    public override Explanation IdfExplain(CollectionStatistics collectionStats, TermStatistics[] termStats) =>
        new(termStats.Sum(one => Idf(one.DocFreq, collectionStats.DocCount)), "idf");

    protected override float AvgFieldLength(CollectionStatistics collectionStats) =>
        collectionStats.DocCount > 0 ? (float)collectionStats.SumTotalTermFreq / collectionStats.DocCount : 1;
}
