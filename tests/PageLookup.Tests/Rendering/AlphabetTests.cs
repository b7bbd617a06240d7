namespace PageLookup.Tests.Rendering;

public class AlphabetTests
{
    [Fact]
    public async Task Two_languages_in_one_process_each_sort_by_their_own_alphabet()
    {
        await using var site = await TestSite.CreateAsync();
        site.Page("da/a", 1);
        site.Page("cs/a", 1);
        site.Template(
            """
            {{ ['Hrách', 'Chmel', 'Dýně', 'Aare'] | array.sort | array.join ' ' }}
            {{ list = [{a: {b: 'Hrách'}}, {a: {b: 'Chmel'}}] -}}
            {{ list | array.sort 'a.b' | array.map 'a' | array.map 'b' | array.join ' ' }}
            {{ [10, 9.5, 2] | array.sort | array.join ' ' }}
            """
        );
        var visitor = await site.ServeAsync();

        Assert.Equal("Chmel Dýně Hrách Aare\nChmel Hrách\n2 9.5 10", await visitor.TextAsync("/da/a"));
        Assert.Equal("Aare Dýně Hrách Chmel\nHrách Chmel\n2 9.5 10", await visitor.TextAsync("/cs/a"));
    }

    [Fact]
    public async Task A_change_of_case_knows_the_letters_with_rules_of_their_own()
    {
        await using var site = await TestSite.CreateAsync();
        site.Page("a", 1);
        site.Template("{{ 'ΟΔΟΣ ΣΟΦΙΑΣ' | string.downcase }} {{ 'straße ﬁn' | string.upcase }}");

        Assert.Equal("οδος σοφιας STRASSE FIN", await (await site.ServeAsync()).TextAsync("/a"));
    }
}
