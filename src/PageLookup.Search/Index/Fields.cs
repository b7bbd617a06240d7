using Lucene.Net.Analysis.TokenAttributes;
using Lucene.Net.Documents;
using Lucene.Net.Index;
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
    public const string CellsDigest = "cells";
    public const string TitleText = "titleText";
    public const string BodyText = "bodyText";

    /// <summary>The languages whose readers are shown this text.</summary>
    public const string Readers = "readers";

    // With the place of each word in the index, an excerpt need not read the rest of the text.
    private static readonly FieldType WithOffsets = new(TextField.TYPE_NOT_STORED)
    {
        IndexOptions = IndexOptions.DOCS_AND_FREQS_AND_POSITIONS_AND_OFFSETS,
    };

    public static string Title(string lang) => "title." + lang;

    public static string Body(string lang) => "body." + lang;

    /// <summary>The tails of the words that may be compounds.</summary>
    public static string Parts(string lang) => "parts." + lang;

    public static Document Of(
        SearchedPage page,
        PageText text,
        IEnumerable<string> readers,
        long digest,
        Tokenizer tokenizer
    )
    {
        var key = page.Key;
        var title = tokenizer.Split(text.Title).ToList();
        var body = tokenizer.Split(text.Body);
        var tails = title
            .Select(token => token with { Start = 0, End = 0 })
            .Concat(body)
            .DistinctBy(token => token.Bare)
            .Select(token => token with { Terms = [.. tokenizer.TailsOf(token)] });
        Document document =
        [
            new StringField(Page, Cell.Text(key.InternalId), Field.Store.YES),
            new NumericDocValuesField(Page, key.InternalId),
            new StoredField(Lang, key.Lang),
            new StoredField(Digest, digest),
            new StoredField(CellsDigest, page.CellsDigest),
            new StoredField(TitleText, text.Title),
            new StoredField(BodyText, text.Body),
            new TextField(Title(key.Lang), new Tokens(title)),
            new Field(Body(key.Lang), new Tokens(body), WithOffsets),
            .. readers.Select(lang => new StringField(Readers, lang, Field.Store.NO)),
        ];
        if (tokenizer.HasCompounds)
        {
            document.Add(
                new Field(Parts(key.Lang), new Tokens(tails.Where(token => token.Terms.Length > 0)), WithOffsets)
            );
        }

        return document;
    }

    private sealed class Tokens : Lucene.Net.Analysis.TokenStream
    {
        private readonly IEnumerator<Token> tokens;
        private readonly ICharTermAttribute term;
        private readonly IPositionIncrementAttribute step;
        private readonly IOffsetAttribute offset;
        private string[] terms = [];
        private int next;

        public Tokens(IEnumerable<Token> tokens)
        {
            this.tokens = tokens.GetEnumerator();
            term = AddAttribute<ICharTermAttribute>();
            step = AddAttribute<IPositionIncrementAttribute>();
            offset = AddAttribute<IOffsetAttribute>();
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
                offset.SetOffset(tokens.Current.Start, tokens.Current.End);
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
