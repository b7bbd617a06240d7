using System.Globalization;
using Lucene.Net.Index;
using Lucene.Net.Search;
using Lucene.Net.Util;
using PageLookup.Search.Text;

namespace PageLookup.Search.Index;

/// <summary>A page that the index has found, as it was when it was indexed.</summary>
/// <param name="InternalId">The page.</param>
/// <param name="Lang">The language of its text.</param>
/// <param name="CellsDigest">Tells whether its row is still the same.</param>
/// <param name="Text">What a reader sees of it.</param>
/// <param name="Matches">Where its body has the words.</param>
internal sealed record Hit(long InternalId, string Lang, long CellsDigest, PageText Text, List<Found> Matches);

/// <summary>A window of the pages that were found.</summary>
/// <param name="Total">How many there are in all.</param>
/// <param name="Window">Those that were asked for.</param>
/// <param name="Words">What was searched for, by language.</param>
/// <param name="Corrections">The typed words that were replaced for that.</param>
internal sealed record Hits(
    int Total,
    List<Hit> Window,
    Dictionary<string, SearchWords> Words,
    List<Correction> Corrections
);

/// <summary>One search, in one state of the index.</summary>
/// <param name="searcher">The index.</param>
/// <param name="tokenizers">Those of the languages that the reader may be shown.</param>
/// <param name="reader">The reader's language.</param>
internal sealed class Finder(IndexSearcher searcher, Dictionary<string, Tokenizer> tokenizers, string reader)
{
    private const int MaxCompletions = 10;

    private readonly TermLookup lookup = new(searcher.IndexReader);

    public Hits Find(string typed, int offset, int count)
    {
        Dictionary<string, SearchWords> WordsOf(string query) =>
            tokenizers.ToDictionary(one => one.Key, one => new SearchWords(query, one.Value));

        var words = WordsOf(typed);
        var corrections = new NearWords(searcher, lookup, words, reader).Find(typed);
        if (corrections.Count > 0)
        {
            words = WordsOf(Correction.Apply(typed, corrections, one => one.Term));
        }

        // Equal scores go by page, since the order in the index depends on the order of the edits.
        var order = new Sort(SortField.FIELD_SCORE, new SortField(Fields.Page, SortFieldType.INT64));
        var top = searcher.Search(Queries.For(words, reader, lookup), offset + count, order);
        return new Hits(
            top.TotalHits,
            [.. top.ScoreDocs.Skip(offset).Select(found => HitOf(found.Doc, words))],
            words,
            corrections
        );
    }

    private static IEnumerable<Found> Places(TermsEnum term, int number, string name)
    {
        var places = term.DocsAndPositions(null, null);
        if (places.Advance(number) != number)
        {
            yield break;
        }

        for (var left = Math.Min(places.Freq, Excerpt.MaxMatches); left > 0; left--)
        {
            places.NextPosition();

            // A compound in the title has no place in the body.
            if (places.EndOffset > 0)
            {
                yield return new Found(places.StartOffset, places.EndOffset, name);
            }
        }
    }

    private static IEnumerable<Found> Completions(Terms? field, int number, string start)
    {
        var terms = field?.GetEnumerator();
        var prefix = new BytesRef(start);
        var isAtOne = terms is not null && terms.SeekCeil(prefix) != TermsEnum.SeekStatus.END;
        for (var seen = 0; isAtOne && seen < MaxCompletions && StringHelper.StartsWith(terms!.Term, prefix); seen++)
        {
            foreach (var found in Places(terms, number, start))
            {
                yield return found;
            }

            isAtOne = terms.MoveNext();
        }
    }

    private static List<Found> Matches(AtomicReader segment, int number, string lang, SearchWords words)
    {
        var body = segment.GetTerms(Fields.Body(lang));
        var terms = body?.GetEnumerator();

        // A word is at one place under several of its terms, and must count once.
        List<Found> found = [];
        foreach (var word in words.Terms.OrderByDescending(term => term is [Tokenizer.StemMark, ..]))
        {
            if (terms?.SeekExact(new BytesRef(word)) == true)
            {
                found.AddRange(Places(terms, number, word));
            }
        }

        if (found.Count == 0 && words.Unfinished is { } start)
        {
            found.AddRange(Completions(body, number, start));
        }

        if (found.Count == 0)
        {
            found.AddRange(
                words.Parts.SelectMany(part => Completions(segment.GetTerms(Fields.Parts(lang)), number, part))
            );
        }

        return [.. found.DistinctBy(match => match.Start).OrderBy(match => match.Start).Take(Excerpt.MaxMatches)];
    }

    private Hit HitOf(int number, Dictionary<string, SearchWords> words)
    {
        var document = searcher.Doc(number);
        string Stored(string field) => document.Get(field, CultureInfo.InvariantCulture);

        var segments = searcher.IndexReader.Leaves;
        var segment = segments[ReaderUtil.SubIndex(number, segments)];
        var lang = Stored(Fields.Lang);
        return new Hit(
            IndexFiles.IdOf(document),
            lang,
            document.GetField(Fields.CellsDigest).GetInt64Value()!.Value,
            new PageText(Stored(Fields.TitleText), Stored(Fields.BodyText)),
            Matches(segment.AtomicReader, number - segment.DocBase, lang, words[lang])
        );
    }
}
