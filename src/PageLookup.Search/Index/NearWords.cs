using Lucene.Net.Index;
using Lucene.Net.Search;
using Lucene.Net.Util.Automaton;
using PageLookup.Search.Text;

namespace PageLookup.Search.Index;

/// <summary>A typed word that no page has, and the term that is searched for instead.</summary>
internal sealed record Correction(Token Typed, string Term)
{
    /// <summary>The query with other words in the places of the corrected ones.</summary>
    public static string Apply(string query, List<Correction> corrections, Func<Correction, string> wordOf) =>
        corrections
            .OrderByDescending(one => one.Typed.Start)
            .Aggregate(query, (text, one) => text[..one.Typed.Start] + wordOf(one) + text[one.Typed.End..]);
}

/// <summary>Finds the word that was meant, if the typed one has a wrong, missing, extra or swapped letter.</summary>
internal sealed class NearWords(
    IndexSearcher searcher,
    TermLookup lookup,
    Dictionary<string, SearchWords> byLang,
    string reader
)
{
    private const int MinLength = 3;
    private const int MaxLength = 40;
    private const int MaxCorrected = 4;
    private const int MaxCandidates = 12;

    public List<Correction> Find(string typed)
    {
        var own = byLang[reader];
        var loose = own
            .Words.Select(word => word[0])
            .Where(token =>
                token is { IsLetter: false, Bare.Length: >= MinLength and <= MaxLength }
                && !token.Bare.All(char.IsDigit)
            );
        var unknown = loose.Where(token => !Exists(Query(typed, token))).Take(MaxCorrected).ToList();
        List<Correction> corrections = [];
        foreach (var token in unknown)
        {
            var others = Correction.Apply(typed, [.. unknown.Select(one => new Correction(one, ""))], _ => " ");
            var candidates = Candidates(token.Bare).Where(term => Exists($"\"{term}\"")).ToList();
            var best =
                candidates.Count > 1 ? candidates.MaxBy(term => WorthOf(term, others)) : candidates.FirstOrDefault();
            if (best is not null)
            {
                corrections.Add(new Correction(token, best));
            }
        }

        return corrections;
    }

    // Only the last word may be unfinished.
    private static string Query(string typed, Token token) =>
        typed[token.Start..token.End] + (token.End == typed.Length ? "" : " ");

    private Query QueryOf(string words) =>
        Queries.For(
            byLang.ToDictionary(one => one.Key, one => new SearchWords(words, one.Value.Tokenizer, stemsParts: false)),
            reader,
            lookup
        );

    // Terms outlive their pages in the index, so only a page that the reader can find counts.
    private bool Exists(string words)
    {
        var weight = searcher.CreateNormalizedWeight(QueryOf(words));
        return searcher.IndexReader.Leaves.Any(segment =>
            weight.GetScorer(segment, segment.AtomicReader.LiveDocs)?.NextDoc() < DocIdSetIterator.NO_MORE_DOCS
        );
    }

    // The best word is the one that gives the best page together with the rest of the query.
    private float WorthOf(string term, string others) => searcher.Search(QueryOf($"{others} {term} "), 1).MaxScore;

    private IEnumerable<string> Candidates(string word)
    {
        var near = new CompiledAutomaton(
            new LevenshteinAutomata(word, withTranspositions: true).ToAutomaton(1),
            finite: true,
            simplify: false
        );
        Dictionary<string, int> counts = [];
        var fields = byLang.Keys.SelectMany(lang => new[] { Fields.Title(lang), Fields.Body(lang) });
        foreach (
            var field in fields
                .SelectMany(_ => searcher.IndexReader.Leaves, (name, segment) => segment.AtomicReader.GetTerms(name))
                .OfType<Terms>()
        )
        {
            for (var terms = near.GetTermsEnum(field); terms.MoveNext(); )
            {
                if (terms.Term.Utf8ToString() is [not (Tokenizer.StemMark or Tokenizer.AccentMark), ..] term)
                {
                    counts[term] = counts.GetValueOrDefault(term) + terms.DocFreq;
                }
            }
        }

        return counts
            .OrderByDescending(one => one.Value)
            .ThenBy(one => one.Key, StringComparer.Ordinal)
            .Take(MaxCandidates)
            .Select(one => one.Key);
    }
}
