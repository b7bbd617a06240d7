namespace PageLookup.Common;

/// <summary>A render went past a stated limit. The engine adds the file and the line.</summary>
internal sealed class LimitException(string message) : Exception(message);
