namespace PageLookup;

/// <summary>Messages across requests.</summary>
public sealed class MessageOptions
{
    /// <summary>The name of the loop in templates.</summary>
    public string LoopName { get; set; } = "CAP_Messages";

    /// <summary>The name of a row's text.</summary>
    public string MessageName { get; set; } = "message";

    /// <summary>The name of a row's classification.</summary>
    public string ClassificationName { get; set; } = "classification";

    /// <summary>Whether a message is removed once a template has shown it.</summary>
    public bool AutoClear { get; set; }

    /// <summary>Whether messages last only for the current request, which needs no session.</summary>
    public bool RequestOnly { get; set; }
}
