namespace PageLookup.Pages;

/// <summary>Follows redirects as a visitor would.</summary>
internal static class RedirectChain
{
    public const int MaxHops = 20;

    /// <summary>
    /// The decisions along the way, from the first. It is null for a loop, or a way that is too long.
    /// </summary>
    /// <param name="id">The id that was asked for.</param>
    /// <param name="first">Where that leads.</param>
    /// <param name="targetOf">Gives the id to go on with, or null to stop.</param>
    /// <param name="decide">Says where an id leads.</param>
    public static async Task<List<Decision>?> FollowAsync(
        string id,
        Decision first,
        Func<Decision, string?> targetOf,
        Func<string, ValueTask<Decision>> decide
    )
    {
        List<Decision> chain = [first];
        HashSet<string> seen = [id];
        while (targetOf(chain[^1]) is { } target)
        {
            if (!seen.Add(target) || chain.Count > MaxHops)
            {
                return null;
            }

            chain.Add(await decide(target));
        }

        return chain;
    }
}
