namespace PageLookup.Rendering;

/// <summary>The bounds on every template. docs/limits.md states them.</summary>
internal static class TemplateLimits
{
    public const int FileBytes = 8 << 20;
    public const int OutputCharacters = 32 << 20;
    public const int LoopSteps = 2_000_000;
    public const int Nesting = 100;
    public const int Embedding = 20;

    public static readonly TimeSpan Time = TimeSpan.FromSeconds(10);

    public static readonly TimeSpan RegexTime = TimeSpan.FromSeconds(1);

    public static readonly string OutOfRegexTime = $"A regular expression took more than {RegexTime.Seconds} second.";
    public static readonly string OutOfTime = $"Rendering took more than {Time.Seconds} seconds.";

    public static readonly string OutOfSteps = $"The loops ran more than {LoopSteps} times.";
}
