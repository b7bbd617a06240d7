using System.Text.Json;

namespace PageLookup.Tests.Conformance;

/// <summary>Each case is a small site, with the bytes that the Perl original gives for it.</summary>
public class ConformanceTests
{
    private static readonly string Cases = Path.Combine(Setup.Repository, "tests/PageLookup.Tests/Conformance/cases");

    public static TheoryData<string> Names => [.. Directory.GetDirectories(Cases).Select(Path.GetFileName)];

    [Theory]
    [MemberData(nameof(Names))]
    public async Task The_tool_gives_the_bytes_of_the_original(string name)
    {
        var folder = Path.Combine(Cases, name);
        var description = JsonSerializer.Deserialize<JsonElement>(File.ReadAllText(Path.Combine(folder, "case.json")));
        await using var site = await TestSite.CreateAsync("sqlite empty");
        site.Sql(File.ReadAllText(Path.Combine(folder, "site.sql")));
        foreach (var setting in description.GetProperty("settings").EnumerateObject())
        {
            site.Settings[setting.Name] = setting.Value.GetString();
        }

        var visitor = await site.ServeAsync("--templates", Path.Combine(folder, "templates"));
        Assert.NotEmpty(description.GetProperty("requests").EnumerateArray());
        foreach (var request in description.GetProperty("requests").EnumerateArray())
        {
            var reply = await visitor.GetAsync(Visitor.Encode(request.GetProperty("path").GetString()));
            var expected = File.ReadAllBytes(Path.Combine(folder, request.GetProperty("body").GetString()));
            Assert.Equal(System.Text.Encoding.UTF8.GetString(expected), reply.Text + site.Log);
            Assert.Equal(expected, reply.Bytes);
            Assert.Equal(request.GetProperty("status").GetInt32(), reply.Status);
        }
    }
}
