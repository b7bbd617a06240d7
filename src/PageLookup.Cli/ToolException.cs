namespace PageLookup.Cli;

/// <summary>The site or the input is at fault. The message is all that the user sees, and the exit code is 1.</summary>
internal sealed class ToolException(string message, Exception? cause = null) : Exception(message, cause);
