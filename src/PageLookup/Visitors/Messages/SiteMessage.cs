namespace PageLookup;

/// <summary>A notice for the visitor.</summary>
public sealed class SiteMessage
{
    /// <summary>Tells it from another message with the same text.</summary>
    public Guid Id { get; init; } = Guid.NewGuid();

    /// <summary>The text, which templates escape unless <see cref="IsHtml"/> is set.</summary>
    public required string Text { get; init; }

    /// <summary>A kind of the application's choosing, such as <c>error</c>.</summary>
    public string? Classification { get; init; }

    /// <summary>The page ids and action names that show it. With none, all do.</summary>
    public IReadOnlyList<string> Scopes { get; init; } = [];

    /// <summary>Whether the text is trusted HTML.</summary>
    public bool IsHtml { get; init; }
}
