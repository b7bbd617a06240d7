namespace PageLookup.Search.Text;

/// <summary>A visitor's query: plain words, of which those in quotes are a phrase.</summary>
internal sealed class SearchWords
{
    public const int MaxLength = 200;

    private static readonly char[] Quotes = ['"', '“', '”', '„', '«', '»', '「', '」', '＂'];

    private readonly HashSet<string> terms;
    private readonly bool stemsParts;

    /// <param name="query">What was typed.</param>
    /// <param name="tokenizer">That of the pages' language.</param>
    /// <param name="stemsParts">Whether a word is also sought within compounds without its ending.</param>
    public SearchWords(string query, Tokenizer tokenizer, bool stemsParts = true)
    {
        this.stemsParts = stemsParts;
        Tokenizer = tokenizer;
        var parts = query.Split(Quotes);
        var start = 0;
        foreach (var (index, part) in parts.Index())
        {
            // A quote that is not closed yet asks for nothing.
            var tokens = tokenizer
                .Split(part)
                .Select(token => token with { Start = start + token.Start, End = start + token.End })
                .ToList();
            start += part.Length + 1;
            var isQuoted = index % 2 == 1 && index < parts.Length - 1;
            if (!isQuoted)
            {
                Words.AddRange(Group(tokens));
            }
            else if (tokens.Count > 0)
            {
                Phrases.Add(tokens);
            }
            if (
                index == parts.Length - 1
                && tokens is [.., { IsLetter: false, Bare.Length: > 1 } last]
                && last.End == query.Length
            )
            {
                Unfinished = last.Bare;
            }
        }

        terms =
        [
            .. Words.SelectMany(TermsOf),
            .. Phrases.SelectMany(phrase => Steps(phrase).Select(step => step.Term)),
        ];
        Parts = [.. Words.Select(word => AsPart(word[0])).OfType<string>()];
    }

    public Tokenizer Tokenizer { get; }

    /// <summary>All that a page's words are compared with.</summary>
    public IReadOnlySet<string> Terms => terms;

    /// <summary>What is sought within compounds.</summary>
    public List<string> Parts { get; }

    /// <summary>Each is one token, or a run of letters.</summary>
    public List<List<Token>> Words { get; } = [];

    public List<List<Token>> Phrases { get; } = [];

    /// <summary>The last word, if the visitor may not have finished it.</summary>
    public string? Unfinished { get; }

    public bool IsEmpty => terms.Count == 0;

    /// <summary>The terms that a page must have, each at its position, to have these tokens in a row.</summary>
    public static IEnumerable<(string Term, int Position)> Steps(List<Token> tokens) =>
        tokens
            .Index()
            .Where(one => one.Item.Pair is not null || one.Index == 0 || tokens[one.Index - 1].Pair is null)
            .Select(one => (one.Item.Pair ?? one.Item.Bare, one.Index));

    /// <summary>The terms of which any is a sign of a word. A Korean word may be one syllable and a particle.</summary>
    public static IEnumerable<string> TermsOf(List<Token> word) =>
        word[0].IsLetter
            ? Steps(word)
                .Select(step => step.Term)
                .Union(word.Count == 2 && Tokenizer.IsHangul(word[0].Bare[0]) ? [word[0].Bare] : [])
            : word[0].Terms;

    public string? AsPart(Token token) => Tokenizer.AsPart(token) is { } part ? (stemsParts ? part : token.Bare) : null;

    /// <summary>The term by which a token of a page matches, or null.</summary>
    public string? Match(Token token) =>
        Array.FindLast(token.Terms, terms.Contains)
        ?? (Unfinished is not null && token.Bare.StartsWith(Unfinished, StringComparison.Ordinal) ? Unfinished : null)
        ?? Parts.Find(part => Tokenizer.TailsOf(token).Any(tail => tail.StartsWith(part, StringComparison.Ordinal)));

    private static List<List<Token>> Group(List<Token> tokens)
    {
        List<List<Token>> words = [];
        foreach (var token in tokens)
        {
            if (words is [.., [.., { Pair: not null }] run])
            {
                run.Add(token);
            }
            else
            {
                words.Add([token]);
            }
        }

        return words;
    }
}
