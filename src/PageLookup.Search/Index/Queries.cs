using Lucene.Net.Index;
using Lucene.Net.Search;
using PageLookup.Search.Text;

namespace PageLookup.Search.Index;

/// <summary>
/// Turns a visitor's words into a query on the texts of one language. No text is parsed as Lucene's syntax.
/// </summary>
internal sealed class Queries(SearchWords words, string lang)
{
    private const float TitleWeight = 3;

    // It is more than any words can score, so pages that have them all come first.
    private const float AllWordsScore = 100_000;

    /// <param name="byLang">The words as each language that the reader may be shown splits them.</param>
    /// <param name="reader">The reader's language.</param>
    public static Query For(Dictionary<string, SearchWords> byLang, string reader)
    {
        var languages = Joined(Occur.SHOULD, byLang.Select(one => new Queries(one.Value, one.Key).Build()));
        return new FilteredQuery(languages, new QueryWrapperFilter(new TermQuery(new Term(Fields.Readers, reader))));
    }

    private static BooleanQuery Joined(Occur occur, IEnumerable<Query> clauses)
    {
        var query = new BooleanQuery(disableCoord: true);
        foreach (var clause in clauses)
        {
            query.Add(clause, occur);
        }

        return query;
    }

    private BooleanQuery Build()
    {
        var query = Joined(Occur.MUST, words.Phrases.Select(InARow));
        foreach (var word in words.Words)
        {
            query.Add(AnyFormOf(word), Occur.SHOULD);
        }

        if (words.Words is [_, _, ..] or [[_, _, ..]])
        {
            var all = Joined(Occur.MUST, words.Words.Select(word => word[0].IsLetter ? InARow(word) : AnyFormOf(word)));
            query.Add(new ConstantScoreQuery(all) { Boost = AllWordsScore }, Occur.SHOULD);
            query.Add(InARow([.. words.Words.SelectMany(word => word)]), Occur.SHOULD);
        }

        return query;
    }

    // A page with the very form that was typed matches more of the terms, and so scores higher.
    private BooleanQuery AnyFormOf(List<Token> word)
    {
        var forms = SearchWords
            .TermsOf(word)
            .Select(term => InEitherField(field => new TermQuery(new Term(field, term))));
        var isUnfinished = word == words.Words[^1] && words.Unfinished is not null;
        return Joined(
            Occur.SHOULD,
            isUnfinished
                ? forms.Append(InEitherField(field => new PrefixQuery(new Term(field, words.Unfinished))))
                : forms
        );
    }

    private Query InARow(List<Token> tokens) =>
        InEitherField(field =>
        {
            var phrase = new PhraseQuery();
            foreach (var (term, position) in SearchWords.Steps(tokens))
            {
                phrase.Add(new Term(field, term), position);
            }

            return phrase;
        });

    private BooleanQuery InEitherField(Func<string, Query> make)
    {
        var title = make(Fields.Title(lang));
        title.Boost = TitleWeight;
        return Joined(Occur.SHOULD, [title, make(Fields.Body(lang))]);
    }
}
