using System.Security.Cryptography;
using System.Text;

namespace PageLookup.Example;

/// <summary>
/// Stands where an application has its own accounts. Without <c>Example:Password</c>, each run makes one up and prints
/// it.
/// </summary>
public sealed class EditorPassword(IConfiguration configuration)
{
    private readonly string password = configuration["Example:Password"]
        ?? RandomNumberGenerator.GetHexString(12, lowercase: true);

    public void Announce()
    {
        if (configuration["Example:Password"] is null)
        {
            Console.WriteLine($"The password for the upload page is {password}");
        }
    }

    public bool Matches(string? given) =>
        CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(given ?? ""), Encoding.UTF8.GetBytes(password));
}
