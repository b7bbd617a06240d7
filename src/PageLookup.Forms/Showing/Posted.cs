namespace PageLookup.Forms.Showing;

/// <summary>What one request has to do with a form. On an ordinary visit it is empty.</summary>
internal sealed class Posted
{
    /// <summary>The form's name.</summary>
    public string? Name { get; set; }

    /// <summary>Whether the visitor comes from a post that was stored.</summary>
    public bool IsSent { get; set; }

    /// <summary>What the visitor typed, by field.</summary>
    public Dictionary<string, string> Typed { get; } = [];

    /// <summary>The names of the messages for single fields.</summary>
    public Dictionary<string, string> Errors { get; } = [];

    /// <summary>The name of the message for the whole form.</summary>
    public string? Error { get; set; }

    /// <summary>The language and the id of the page, once it has shown that form.</summary>
    public (string Lang, string? PageId)? ShownOn { get; set; }
}
