using PageLookup.Rendering;

namespace PageLookup;

/// <summary>A template is missing or malformed, or failed while it was rendered.</summary>
public sealed class TemplateException : Exception
{
    /// <summary>Creates one whose message names the file, the line and the cause.</summary>
    /// <param name="file">The template's name.</param>
    /// <param name="line">The line, from 1, or 0 if the fault is with the whole file.</param>
    /// <param name="cause">What is wrong.</param>
    /// <param name="innerException">The error behind it, if any.</param>
    public TemplateException(string file, int line, string cause, Exception? innerException = null)
        : base(line > 0 ? $"{file}, line {line}: {cause}" : $"{file}: {cause}", innerException) =>
        (File, Line, Cause) = (file, line, cause);

    /// <summary>The template's name.</summary>
    public string File { get; }

    /// <summary>The line, from 1, or 0 if the fault is with the whole file.</summary>
    public int Line { get; }

    internal string Cause { get; }

    /// <summary>
    /// Whether the same rows and files would fail again. An application's code may do better next time.
    /// </summary>
    internal bool WouldRecur =>
        GetBaseException()
            is TemplateException
                or LimitException
                or MessageException
                or TimeoutException
                or OperationCanceledException
        || GetBaseException().GetType().Namespace?.StartsWith("Scriban", StringComparison.Ordinal) == true;
}
