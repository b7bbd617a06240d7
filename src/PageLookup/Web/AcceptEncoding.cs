using Microsoft.Net.Http.Headers;
using PageLookup.Caching;

namespace PageLookup.Web;

/// <summary>Picks the form of a body that a request's Accept-Encoding prefers.</summary>
internal static class AcceptEncoding
{
    public static Representation Choose(Body body, string accepted)
    {
        // Browsers send a bare list, which needs no parsing.
        if (!accepted.AsSpan().ContainsAny(';', '*'))
        {
            return accepted.Contains("br", StringComparison.OrdinalIgnoreCase) ? body.Brotli
                : accepted.Contains("gzip", StringComparison.OrdinalIgnoreCase) ? body.Gzip
                : body.Plain;
        }

        var codings = StringWithQualityHeaderValue.TryParseList([accepted], out var parsed) ? parsed : [];
        return (Quality(codings, "br"), Quality(codings, "gzip")) switch
        {
            (> 0 and var brotli, var gzip) when brotli >= gzip => body.Brotli,
            (_, > 0) => body.Gzip,
            _ => body.Plain,
        };
    }

    private static double Quality(IList<StringWithQualityHeaderValue> codings, string name)
    {
        var found = codings.FirstOrDefault(coding => coding.Value.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? codings.FirstOrDefault(coding => coding.Value == "*");
        return found is null ? 0 : found.Quality ?? 1;
    }
}
