using Microsoft.AspNetCore.WebUtilities;
using PageLookup.Objects;

namespace PageLookup.Visitors.Links;

/// <summary><c>signed.link URL SECONDS NAME VALUE ...</c> and <c>signed.current SECONDS NAME VALUE ...</c></summary>
internal sealed class SignedObject(SignedLinks links) : TemplateObject
{
    public override bool IsMethod(string name) => name is "link" or "current";

    public override ValueTask<object?> GetAsync(Member member) =>
        new(
            member switch
            {
                _ when member.Is("link") => links.Sign(
                    QueryHelpers.AddQueryString(Cell.Text(member.Argument(0)), Pairs(member, 2)),
                    Lifetime(member.Argument(1))
                ),
                _ when member.Is("current") => links.SignCurrent(
                    Pairs(member, 1).ToDictionary(),
                    Lifetime(member.Argument(0))
                ),
                _ => null,
            }
        );

    private static IEnumerable<KeyValuePair<string, string?>> Pairs(Member call, int start) =>
        (call.Arguments ?? [])
            .Skip(start)
            .Select(Cell.Text)
            .Chunk(2)
            .Select(pair => KeyValuePair.Create(pair[0], pair.ElementAtOrDefault(1)));

    private static TimeSpan? Lifetime(object? argument)
    {
        var text = Cell.Text(argument);
        var seconds =
            text.Length == 0
                ? 0
                : Cell.Integer(text)
                    ?? throw new ArgumentException($"A signed link's lifetime is a number of seconds, not '{text}'.");
        return seconds == 0 ? null : TimeSpan.FromSeconds(seconds);
    }
}
