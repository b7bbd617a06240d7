namespace PageLookup.Rendering.HtmlTemplate;

internal abstract record Node(Position At);

internal sealed record TextNode(string Text, Position At) : Node(At);

internal sealed record VarNode(Name Name, TemplateEscape? Escape, string? Default, Position At) : Node(At);

/// <summary>An IF, an UNLESS or a LOOP.</summary>
internal sealed record BlockNode(string Word, Name Name, string? Alias, Position At) : Node(At)
{
    public List<Node> Body { get; } = [];

    public List<Node>? Else { get; set; }

    /// <summary>
    /// Set on a loop that <see cref="SharedMenus"/> has picked out. It stands for the loop in the cache.
    /// </summary>
    public object? SharedKey { get; set; }
}

/// <summary>
/// Builds the tree of a template. Includes are inserted as tokens, so a tag may open in one file and close in another.
/// </summary>
internal sealed class Parser
{
    private const int MaxIncludes = 10_000;

    private readonly List<Node> top = [];
    private readonly Stack<BlockNode> open = new();
    private readonly List<string> including = [];
    private long characters;

    /// <summary>The files that were included, with repeats.</summary>
    public List<string> Included { get; } = [];

    private List<Node> Current => open.TryPeek(out var block) ? block.Else ?? block.Body : top;

    public List<Node> Parse(TemplateSource source)
    {
        Insert(source);
        return open.TryPeek(out var block) ? throw block.At.Error($"TMPL_{block.Word} is never closed.") : top;
    }

    private static (Name Name, string? Alias) NameOf(Token tag) =>
        new NameParser(TextOf(tag), tag.At).Parse(allowAlias: tag.Word != "VAR");

    private static string TextOf(Token tag) =>
        string.IsNullOrWhiteSpace(tag.Text) ? throw tag.At.Error($"TMPL_{tag.Word} needs a NAME.") : tag.Text;

    private void Insert(TemplateSource source)
    {
        including.Add(source.Name);
        foreach (var token in new Tokenizer(source).Read())
        {
            Add(token, source);
        }

        including.RemoveAt(including.Count - 1);
    }

    private void Add(Token token, TemplateSource source)
    {
        switch (token.Word)
        {
            case "":
                Current.Add(new TextNode(token.Text!, token.At));
                break;
            case "VAR":
                Current.Add(new VarNode(NameOf(token).Name, token.Escape, token.Default, token.At));
                break;
            case "IF" or "UNLESS" or "LOOP":
                Open(token);
                break;
            case "ELSE":
                var block =
                    open.TryPeek(out var inner) && inner.Word != "LOOP"
                        ? inner
                        : throw token.At.Error("TMPL_ELSE is not directly inside a TMPL_IF or TMPL_UNLESS.");
                block.Else = block.Else is null
                    ? []
                    : throw token.At.Error($"The TMPL_{block.Word} on line {block.At.Line} has a second TMPL_ELSE.");
                break;
            case "/IF" or "/UNLESS" or "/LOOP":
                Close(token);
                break;
            case "INCLUDE":
                Include(token, source);
                break;
            default:
                throw token.At.Error(
                    $"There is no tag {(token.Word.StartsWith('/') ? "/" : "")}TMPL_{token.Word.TrimStart('/')}."
                );
        }
    }

    private void Open(Token token)
    {
        if (open.Count == TemplateLimits.Nesting)
        {
            throw token.At.Error($"Tags are nested more than {TemplateLimits.Nesting} deep.");
        }

        var (name, alias) = NameOf(token);
        var block = new BlockNode(token.Word, name, alias, token.At);
        Current.Add(block);
        open.Push(block);
    }

    private void Close(Token token)
    {
        var word = token.Word[1..];
        if (!open.TryPop(out var block))
        {
            throw token.At.Error($"/TMPL_{word} closes nothing.");
        }

        block.SharedKey = open.Count == 0 && word == "LOOP" && SharedMenus.IsCandidate(block) ? new object() : null;
        if (block.Word != word)
        {
            throw token.At.Error(
                $"/TMPL_{word} crosses the TMPL_{block.Word} that opens on line {block.At.Line} of {block.At.File}."
            );
        }
    }

    private void Include(Token token, TemplateSource source)
    {
        var included = source.Include(TextOf(token))
            ?? throw token.At.Error($"The included file '{token.Text}' is not in the template folder.");
        if (including.Contains(included.Name))
        {
            throw token.At.Error($"The includes are circular: {string.Join(" > ", including)} > {included.Name}.");
        }

        Included.Add(included.Name);
        characters += included.Text.Length;
        if (
            including.Count == TemplateLimits.Nesting
            || Included.Count > MaxIncludes
            || characters > TemplateLimits.FileBytes
        )
        {
            throw token.At.Error(
                $"The includes are past the limit of {TemplateLimits.Nesting} levels, "
                    + $"{MaxIncludes} files or {TemplateLimits.FileBytes >> 20} MB in all."
            );
        }

        Insert(included);
    }
}
