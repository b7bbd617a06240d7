namespace PageLookup.Tests.Support;

internal static class Wait
{
    /// <summary>Asks until something is so. The patience is for a busy machine, and measures nothing.</summary>
    public static async Task UntilAsync(Func<bool> isSo)
    {
        for (var attempt = 0; !isSo(); attempt++)
        {
            Assert.True(attempt < 6000, "What the test waits for has not happened.");
            await Task.Delay(10);
        }
    }
}
