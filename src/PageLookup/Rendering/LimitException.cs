namespace PageLookup.Rendering;

/// <summary>A render went past one of <see cref="TemplateLimits"/>. The engine adds the file and the line.</summary>
internal sealed class LimitException(string message) : Exception(message);
