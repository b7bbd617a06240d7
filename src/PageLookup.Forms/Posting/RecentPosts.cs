using System.Net;
using System.Net.Sockets;
using System.Threading.RateLimiting;
using Microsoft.Extensions.Caching.Memory;

namespace PageLookup.Forms.Posting;

/// <summary>Remembers the latest posts, so that none is stored twice and no address sends too many.</summary>
internal sealed class RecentPosts : IDisposable
{
    public const int MaxFromOneAddress = 20;

    private static readonly TimeSpan RateWindow = TimeSpan.FromMinutes(10);
    private static readonly TimeSpan SameWithin = TimeSpan.FromHours(1);

    private readonly MemoryCache stored = new(new MemoryCacheOptions { SizeLimit = 100_000 });
    private readonly SingleFlight<string, bool> storing = new();
    private readonly PartitionedRateLimiter<string> rates = PartitionedRateLimiter.Create<string, string>(sender =>
        RateLimitPartition.GetFixedWindowLimiter(sender, _ => new FixedWindowRateLimiterOptions
        {
            PermitLimit = MaxFromOneAddress,
            Window = RateWindow,
        })
    );

    /// <summary>Who has sent a post. One connection to the internet has a whole network of IPv6 addresses.</summary>
    public static string SenderOf(IPAddress? address) =>
        address switch
        {
            null => "",
            { IsIPv4MappedToIPv6: true } => address.MapToIPv4().ToString(),
            { AddressFamily: AddressFamily.InterNetworkV6 } => Convert.ToHexString(address.GetAddressBytes(), 0, 8),
            _ => address.ToString(),
        };

    public bool Has(string digest) => stored.TryGetValue(digest, out _);

    /// <summary>Counts a post, and says whether it is within the limit.</summary>
    public bool Admit(string sender)
    {
        using var lease = rates.AttemptAcquire(sender);
        return lease.IsAcquired;
    }

    /// <summary>Stores a post, unless the same one is being stored or has been.</summary>
    public Task OnceAsync(string digest, Func<Task> store) =>
        storing.RunAsync(
            digest,
            async () =>
            {
                if (!Has(digest))
                {
                    await store();
                }

                return stored.Set(
                    digest,
                    true,
                    new MemoryCacheEntryOptions { Size = 1, AbsoluteExpirationRelativeToNow = SameWithin }
                );
            },
            out _
        );

    public void Dispose()
    {
        stored.Dispose();
        rates.Dispose();
    }
}
