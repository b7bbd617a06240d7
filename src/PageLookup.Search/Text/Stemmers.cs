using Lucene.Net.Analysis.Ar;
using Lucene.Net.Analysis.Bg;
using Lucene.Net.Analysis.Cz;
using Lucene.Net.Analysis.Hi;
using Lucene.Net.Tartarus.Snowball;
using Lucene.Net.Tartarus.Snowball.Ext;

namespace PageLookup.Search.Text;

/// <summary>Finds what the inflected forms of a word have in common.</summary>
internal static class Stemmers
{
    // Where there is no stemmer, the first letters do nearly as well. For Turkish they do better.
    private const int StartLength = 5;

    /// <summary>A stemmer for words in lower case. It is for one thread.</summary>
    public static Func<string, string> For(string language) =>
        language switch
        {
            "ar" => InPlace(new ArabicStemmer().Stem),
            "bg" => InPlace(new BulgarianStemmer().Stem),
            "cs" => InPlace(new CzechStemmer().Stem),
            "hi" => InPlace(new HindiStemmer().Stem),
            "ca" => Snowball(new CatalanStemmer()),
            "da" => Snowball(new DanishStemmer()),
            "de" => Snowball(new German2Stemmer()),
            "es" => WithEndings(Snowball(new SpanishStemmer()), "ción", "sión"),
            "eu" => Snowball(new BasqueStemmer()),
            "fi" => Snowball(new FinnishStemmer()),
            "fr" => Snowball(new FrenchStemmer()),
            "hu" => Snowball(new HungarianStemmer()),
            "hy" => Snowball(new ArmenianStemmer()),
            "it" => Snowball(new ItalianStemmer()),
            "nb" or "nn" => Snowball(new NorwegianStemmer()),
            "nl" => Snowball(new DutchStemmer()),
            "pt" => WithEndings(Snowball(new PortugueseStemmer()), "ção", "ções", "ão", "ões"),
            "ro" => Snowball(new RomanianStemmer()),
            "ru" => Snowball(new RussianStemmer()),
            "sv" => Snowball(new SwedishStemmer()),

            // The spaced words amid these four are mostly English.
            "en" or "ja" or "ko" or "th" or "zh" => Snowball(new EnglishStemmer()),
            _ => word => word.Length > StartLength && !char.IsSurrogate(word[StartLength]) ? word[..StartLength] : word,
        };

    // The stemmer knows these endings only with their accents, which a visitor may leave out.
    private static Func<string, string> WithEndings(Func<string, string> stem, params string[] endings)
    {
        var spellings = Array.ConvertAll(endings, ending => (Bare: Folding.Bare(ending), Accented: ending));
        return word =>
            Array.Find(spellings, ending => word.EndsWith(ending.Bare, StringComparison.Ordinal))
                is (not null, var accented)
                ? Folding.Bare(stem(word[..^accented.Length] + accented))
                : stem(word);
    }

    private static Func<string, string> Snowball(SnowballProgram stemmer) =>
        word =>
        {
            stemmer.SetCurrent(word);
            stemmer.Stem();
            return stemmer.Current;
        };

    private static Func<string, string> InPlace(Func<char[], int, int> stem) =>
        word =>
        {
            var letters = word.ToCharArray();
            var length = stem(letters, letters.Length);
            return new string(letters, 0, length);
        };
}
