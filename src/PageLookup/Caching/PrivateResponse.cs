using Microsoft.AspNetCore.Http;

namespace PageLookup.Caching;

/// <summary>Notes that a response depends on who asked, wherever in the request that came about. No cache keeps such a response.</summary>
internal sealed class PrivateResponse
{
    public const string CacheControl = "private, no-store";

    private static readonly PrivateResponse Marker = new();

    public static void Mark(HttpContext http) => http.Features.Set(Marker);

    public static bool IsMarked(HttpContext http) => http.Features.Get<PrivateResponse>() is not null;
}
