using System.Security.Cryptography;
using System.Text;

namespace PageLookup.Common;

internal static class Secret
{
    /// <summary>Compares in a time that does not tell how much of a guess is right.</summary>
    public static bool Matches(string given, string expected) =>
        CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(given), Encoding.UTF8.GetBytes(expected));
}
