using System.Xml.Linq;
using PageLookup.Editing.Translations;

namespace PageLookup.Tests.Editing;

public class XliffTests
{
    private const string Awkward = "  <b>A & \"B\"</b>\n\t=1+1 \f😀 ]]> ";

    [Theory, OnEachDatabase]
    [Trait(Needs.Trait, Needs.Process)]
    public async Task The_translate_toolkit_reads_the_file_and_its_answer_is_imported(string database)
    {
        await using var site = await CreateAsync(database);
        _ = (await site.RunAsync("translations", "export", "--lang", "de", "de.xlf")).Ok;
        const string Translate = """
            from translate.storage import xliff
            store = xliff.xlifffile.parsefile('de.xlf')
            for unit in store.units:
                if '/pageId' in unit.getid(): unit.target = 'de/' + unit.source
                elif unit.source == '01234': unit.target = '1234'
            store.savefile('de.xlf')
            print(len(store.units), store.gettargetlanguage())
            """;
        Assert.Equal("6 de\n", (await Processes.RunAsync(site.Folder, "/usr/bin/python3", "-c", Translate)).Ok);

        Assert.Contains(
            "has a target that the database lacks",
            (await site.RunAsync("translations", "export", "--lang", "de", "de.xlf")).Refusal
        );
        Assert.Contains(
            "Wrote 4 texts, with 3 new pages",
            (await site.RunAsync("translations", "import", "de.xlf")).Ok
        );
        Assert.Equal(["1234"], site.Query<string>("SELECT title FROM cgiapp_pages WHERE pageId = 'de/b'"));
    }

    [Fact]
    public async Task Any_text_makes_the_round_trip_and_a_stale_file_is_refused()
    {
        await using var site = await CreateAsync("sqlite");
        _ = (await site.RunAsync("translations", "export", "--lang", "de", "--under", "a", "de.xlf")).Ok;
        var file = XDocument.Load(site.PathOf("de.xlf"), LoadOptions.PreserveWhitespace);
        var sources = file.Descendants().Where(element => element.Name.LocalName == "source").ToList();
        Assert.Equal(4, sources.Count);
        sources.ForEach(source =>
            source.AddAfterSelf(new XElement(source.Name.Namespace + "target", "de-", source.Nodes()))
        );
        file.Save(site.PathOf("de.xlf"), SaveOptions.DisableFormatting);

        _ = (await site.RunAsync("translations", "import", "de.xlf")).Ok;
        Assert.Equal(["de-" + Awkward], site.Query<string>("SELECT title FROM cgiapp_pages WHERE pageId = 'de-a'"));
        site.Sql("UPDATE cgiapp_pages SET title = 'Neu' WHERE pageId = 'de-a'");
        Assert.Matches(
            @"de.xlf, line \d+: Someone changed",
            (await site.RunAsync("translations", "import", "de.xlf")).Refusal
        );
    }

    [Theory]
    [InlineData(
        "<segment><source>a</source><target>Eins.</target></segment><ignorable><source> </source></ignorable>"
            + "<segment><source>b</source><target><mrk id='m'>Zwei</mrk><cp hex='000C'/></target></segment>",
        "Eins. Zwei\f"
    )]
    [InlineData(
        "<originalData><data id='d'>**</data></originalData><segment><source>a</source>"
            + "<target><pc id='1' dataRefStart='d' dataRefEnd='d'>fett</pc></target></segment>",
        "**fett**"
    )]
    [InlineData("<segment><source>a</source></segment>", "Alt")]
    [InlineData("<segment><source>a</source><target>a</target></segment>", "Alt")]
    [InlineData("<segment><source>a</source><target><pc id='1'>x</pc></target></segment>", "placeholder <pc>")]
    [InlineData("<segment state='initial'><source>a</source><target>a</target></segment>", "Alt")]
    [InlineData(
        "<segment><source>a</source><target>x</target></segment><segment><source>b</source></segment>",
        "Only some segments"
    )]
    [InlineData("<segment><source>a</source><target>x<ph id='1'/></target></segment>", "placeholder")]
    [InlineData("<segment><source>a</source><target>&secret;</target></segment>", "undeclared entity")]
    public async Task Version_2_is_read_as_tools_write_it(string unit, string expected)
    {
        await using var site = await CreateAsync("sqlite");
        site.Page("de/b", 3, "Alt");
        site.Write("secret.txt", "secret");
        site.Write(
            "de.xliff",
            $"""
            <!DOCTYPE xliff [<!ENTITY secret SYSTEM "file://{site.PathOf("secret.txt")}">]>
            <xliff xmlns="urn:oasis:names:tc:xliff:document:2.0" version="2.0" srcLang="en" trgLang="de"><file id="f">
            <unit id="u1" name="page/3/title#{TextKey.Stamp("Alt")}{TextKey.Stamp(
                "01234"
            )}">{unit}</unit></file></xliff>
            """
        );
        var outcome = await site.RunAsync("translations", "import", "de.xliff");
        var title = site.Query<string>("SELECT title FROM cgiapp_pages WHERE pageId = 'de/b'")[0];

        Assert.True(
            outcome.Code == 0 ? title == expected : title == "Alt" && outcome.Error.Contains(expected),
            outcome.Error + title
        );
    }

    [Theory]
    [InlineData(
        "<target><mrk mtype='seg' mid='1'>Eins.</mrk> <mrk mtype='seg' mid='2'/></target>",
        "Only some segments"
    )]
    [InlineData(
        "<seg-source><mrk mtype='seg' mid='1'>One.</mrk><mrk mtype='seg' mid='2'>Two.</mrk></seg-source>"
            + "<target><mrk mtype='seg' mid='1'>Eins.</mrk></target>",
        "Only some segments"
    )]
    [InlineData("<target><g id='1'>Eins.</g> Zwei.</target>", "placeholder <g>")]
    public async Task Version_1_is_refused_where_a_part_would_be_lost(string target, string cause)
    {
        await using var site = await CreateAsync("sqlite");
        site.Page("de/b", 3, "Alt");
        site.Write(
            "de.xlf",
            $"""
            <xliff xmlns="urn:oasis:names:tc:xliff:document:1.2" version="1.2"><file target-language="de"><body>
            <trans-unit id="page/3/title#{TextKey.Stamp("Alt")}"><source>One. Two.</source>{target}</trans-unit>
            </body></file></xliff>
            """
        );

        Assert.Contains(cause, (await site.RunAsync("translations", "import", "de.xlf")).Refusal);
    }

    [Fact]
    public async Task A_sheet_warns_of_a_text_that_Excel_would_cut()
    {
        await using var site = await CreateAsync("sqlite");
        site.Sql("UPDATE cgiapp_pages SET body = @body WHERE pageId = 'b'", new { body = new string('x', 32_768) });
        Assert.Contains(
            "page/3/body has more than the 32,767",
            (await site.RunAsync("translations", "export", "--lang", "de", "de.csv")).Error
        );
        Assert.Empty((await site.RunAsync("translations", "export", "--lang", "de", "--under", "a", "a.csv")).Error);
        Assert.Contains(
            "no page 'z'",
            (await site.RunAsync("translations", "export", "--lang", "de", "--under", "z", "z.csv")).Refusal
        );
    }

    private static async Task<TestSite> CreateAsync(string database)
    {
        var site = await TestSite.CreateAsync(database);
        site.Language("de");
        site.Page("a", 1, Awkward);
        site.Page("a/x", 2, lineage: "1");
        site.Page("b", 3, "01234");
        return site;
    }
}
