using System.Security.Cryptography;
using System.Text;

namespace PageLookup.Example;

/// <summary>
/// Stands where an application has its own accounts. Without <c>Example:Password</c>, each run makes one up and prints
/// it.
/// </summary>
public sealed class EditorPassword(IConfiguration configuration)
{
    private const string SessionKey = "editor";

    private readonly string password = configuration["Example:Password"]
        ?? RandomNumberGenerator.GetHexString(12, lowercase: true);

    /// <summary>Stands for the password in a session, so that a new password signs everyone out.</summary>
    private string Stamp =>
        field ??= Convert.ToHexString(
            Rfc2898DeriveBytes.Pbkdf2(password, "editor"u8, 100_000, HashAlgorithmName.SHA256, 16)
        );

    /// <summary>The server remembers a sign-in too, since a copy of its cookie would otherwise outlast it.</summary>
    public Task RememberAsync(VisitorSession session) => session.SetAsync(SessionKey, Stamp);

    public static Task ForgetAsync(VisitorSession session) => session.RemoveAsync(SessionKey);

    public async Task<bool> IsRememberedAsync(VisitorSession session) =>
        await session.GetAsync<string>(SessionKey) == Stamp;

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
