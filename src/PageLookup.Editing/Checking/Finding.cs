namespace PageLookup.Editing;

/// <summary>How much a finding matters.</summary>
public enum Severity
{
    /// <summary>The site works, but not as well as it could.</summary>
    Warning,

    /// <summary>A visitor or a crawler gets something wrong. The tool exits with 1.</summary>
    Error,
}

/// <summary>Something that would hurt a visitor or a crawler.</summary>
public sealed class Finding
{
    internal Finding(string id, string row, string message, string repair, Severity severity = Severity.Error)
    {
        Id = id;
        Row = row;
        Message = message;
        Repair = repair;
        Severity = severity;
    }

    /// <summary>Its kind, such as <c>link-broken</c>. It stays the same from release to release.</summary>
    public string Id { get; }

    /// <summary>The table and the key of the row, or a file.</summary>
    public string Row { get; }

    /// <summary>What is wrong.</summary>
    public string Message { get; }

    /// <summary>SQL where there is any, else advice.</summary>
    public string Repair { get; }

    /// <summary>How much it matters.</summary>
    public Severity Severity { get; }
}
