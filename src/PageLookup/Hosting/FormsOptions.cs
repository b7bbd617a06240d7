namespace PageLookup;

/// <summary>The forms that tables describe.</summary>
public sealed class FormsOptions
{
    /// <summary>Where each post is mailed to, once it is stored.</summary>
    public FormMailOptions Mail { get; } = new();
}

/// <summary>The mail that tells of each post.</summary>
public sealed class FormMailOptions
{
    /// <summary>The SMTP server. Without one, nothing is mailed.</summary>
    public string? Host { get; set; }

    /// <summary>Its port.</summary>
    public int Port { get; set; } = 587;

    /// <summary>The account, if the server wants one.</summary>
    public string? User { get; set; }

    /// <summary>The account's password.</summary>
    public string? Password { get; set; }

    /// <summary>The sender's address.</summary>
    public string? From { get; set; }

    /// <summary>The recipients' addresses, separated by commas.</summary>
    public string? To { get; set; }
}
