using Lucene.Net.Index;
using Lucene.Net.Search;

namespace PageLookup.Search.Index;

/// <summary>Looks each term up once for one search, whose queries name the same terms many times.</summary>
internal sealed class TermLookup(IndexReader index)
{
    private readonly Dictionary<Term, TermContext> known = [];

    /// <summary>The query for a term, or null if no page has ever had it.</summary>
    public TermQuery? QueryOf(string field, string text)
    {
        var term = new Term(field, text);
        if (!known.TryGetValue(term, out var places))
        {
            known[term] = places = TermContext.Build(index.Context, term);
        }

        return places.DocFreq > 0 ? new TermQuery(term, places) : null;
    }
}
