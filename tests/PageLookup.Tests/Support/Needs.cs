namespace PageLookup.Tests.Support;

/// <summary>The trait of a test that needs more than this process, so that <c>tests/quick</c> leaves it out.</summary>
internal static class Needs
{
    public const string Trait = "Needs";
    public const string Server = "Server";
    public const string Process = "Process";
    public const string Browser = "Browser";

    /// <summary>Fails the running test if it lacks the trait.</summary>
    public static void Demand(string what)
    {
        var isMarked = TestContext.Current.Test?.Traits.ContainsKey(Trait) != false;
        Assert.True(isMarked, $"Mark this test with [Trait(Needs.Trait, Needs.{what})].");
    }
}
