using Microsoft.Net.Http.Headers;
using PageLookup.Publishing;

namespace PageLookup.Web;

/// <summary>Picks the form of a body that a request's Accept-Encoding prefers.</summary>
internal static class AcceptEncoding
{
    public static Representation Choose(Body body, string accepted)
    {
        // Browsers send a bare list, which needs no parsing.
        if (!accepted.AsSpan().ContainsAny(';', '*'))
        {
            if (accepted.Contains("br", StringComparison.OrdinalIgnoreCase))
            {
                return body.Brotli;
            }

            return accepted.Contains("gzip", StringComparison.OrdinalIgnoreCase) ? body.Gzip : body.Plain;
        }

        var codings = StringWithQualityHeaderValue.TryParseList([accepted], out var parsed) ? parsed : [];
        var brotli = Quality(codings, "br");
        var gzip = Quality(codings, "gzip");
        var best = Math.Max(brotli, gzip);
        if (best == 0 || best < Quality(codings, "identity"))
        {
            return body.Plain;
        }

        return brotli == best ? body.Brotli : body.Gzip;
    }

    public static bool TakesGzip(string accepted) =>
        StringWithQualityHeaderValue.TryParseList([accepted], out var codings)
        && Quality(codings, "gzip") is > 0 and var gzip
        && gzip >= Quality(codings, "identity");

    private static double Quality(IList<StringWithQualityHeaderValue> codings, string name)
    {
        var found = codings.FirstOrDefault(coding => coding.Value.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? codings.FirstOrDefault(coding => coding.Value == "*");
        return found is null ? 0 : found.Quality ?? 1;
    }
}
