using CsCheck;

namespace PageLookup.Tests.Support;

internal static class Samples
{
    public static Gen<T> AnyOf<T>(params T[] choices) => Gen.Int[0, choices.Length - 1].Select(index => choices[index]);

    /// <summary>The same values in every run. CsCheck's own <c>seed</c> fixes only the first.</summary>
    public static IEnumerable<T> Seeded<T>(this Gen<T> generator, int count)
    {
        var random = new PCG(1, 2027);
        return Enumerable.Range(0, count).Select(_ => generator.Generate(random, null, out var _)).ToList();
    }
}
