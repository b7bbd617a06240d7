using Lucene.Net.Index;
using Lucene.Net.Search;
using PageLookup.Search.Text;

namespace PageLookup.Search.Index;

/// <summary>
/// Turns a visitor's words into a query on the texts of one language. No text is parsed as Lucene's syntax.
/// </summary>
internal sealed class Queries(SearchWords words, string lang, TermLookup index)
{
    private const float TitleWeight = 3;
    private const float PartWeight = 0.5f;

    // It is more than the frequency of a word can score, so a page with only another spelling of it comes later.
    private const float SpellingScore = 1000;

    // It is more than any words can score, so pages that have them all come first.
    private const float AllWordsScore = 100_000;

    /// <param name="byLang">The words as each language that the reader may be shown splits them.</param>
    /// <param name="reader">The reader's language.</param>
    /// <param name="index">Tells which spellings are in use.</param>
    public static Query For(Dictionary<string, SearchWords> byLang, string reader, TermLookup index)
    {
        var languages = Joined(Occur.SHOULD, byLang.Select(one => new Queries(one.Value, one.Key, index).Build()));
        return new FilteredQuery(languages, new QueryWrapperFilter(new TermQuery(new Term(Fields.Readers, reader))));
    }

    private static BooleanQuery Joined(Occur occur, IEnumerable<Query?> clauses)
    {
        var query = new BooleanQuery(disableCoord: true);
        foreach (var clause in clauses.OfType<Query>())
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

            // A visitor whose spelling is on no page has probably just left the accents out.
            if (!word[0].IsLetter && IsInUse(word[0].Spelling))
            {
                query.Add(new ConstantScoreQuery(AsSpelled(word[0])) { Boost = SpellingScore }, Occur.SHOULD);
            }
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
        var forms = Joined(Occur.SHOULD, SearchWords.TermsOf(word).Select(Has));
        if (word == words.Words[^1] && words.Unfinished is not null)
        {
            forms.Add(InEitherField(field => new PrefixQuery(new Term(field, words.Unfinished))), Occur.SHOULD);
        }

        if (words.AsPart(word[0]) is { } part)
        {
            forms.Add(new PrefixQuery(new Term(Fields.Parts(lang), part)) { Boost = PartWeight }, Occur.SHOULD);
        }

        return forms;
    }

    // An inflected form counts too, unless the page has the word itself with other accents.
    private BooleanQuery AsSpelled(Token token)
    {
        var inflected = Joined(Occur.SHOULD, token.Stems.Select(Has));
        inflected.Add(Has(token.Bare), Occur.MUST_NOT);
        return Joined(Occur.SHOULD, [Has(token.Spelling), inflected]);
    }

    private bool IsInUse(string term) => Has(term).Clauses.Count > 0;

    private BooleanQuery Has(string term) => InEitherField(field => index.QueryOf(field, term));

    private Query InARow(List<Token> tokens) =>
        InEitherField(field =>
        {
            if (SearchWords.Steps(tokens).Any(step => index.QueryOf(field, step.Term) is null))
            {
                return null;
            }

            var phrase = new PhraseQuery();
            foreach (var (term, position) in SearchWords.Steps(tokens))
            {
                phrase.Add(new Term(field, term), position);
            }

            return phrase;
        });

    private BooleanQuery InEitherField(Func<string, Query?> make)
    {
        var title = make(Fields.Title(lang));
        title?.Boost = TitleWeight;
        return Joined(Occur.SHOULD, [title, make(Fields.Body(lang))]);
    }
}
