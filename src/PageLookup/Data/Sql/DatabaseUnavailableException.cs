namespace PageLookup;

/// <summary>
/// The site's database is down, locked or not answering. PageLookup's own endpoints answer 503 for it.
/// </summary>
public sealed class DatabaseUnavailableException : Exception
{
    internal DatabaseUnavailableException(string message, Exception? cause = null)
        : base(message, cause) { }
}
