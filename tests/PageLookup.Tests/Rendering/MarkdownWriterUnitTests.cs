using PageLookup.Rendering.Markdown;
using PageLookup.Rendering.Markdown.Writing;

namespace PageLookup.Tests.Rendering;

public class MarkdownWriterUnitTests
{
    [Theory]
    [InlineData("## A *b* **c** ~~d~~ `e` `` f`g ``")]
    [InlineData("- a\n  1. b\n  2. c\n- [x] d\n- [ ] e")]
    [InlineData("3. a\n\n   ```sql\n   SELECT 1;\n\n   -- <b>\n   ```\n\n4. b")]
    [InlineData("> a\n>\n> > b\\\n> > c")]
    [InlineData("| a | b |\n| --- | --- |\n| c \\| d | [e](/f%20g) |")]
    [InlineData("````\n```\n````")]
    [InlineData("a[^1] $x_1 * y$ ![b](/c.png)\n\n---\n\n[^1]: d")]
    [InlineData(@"\# snake_case \*a\* \[b\] \<i> 1 < 2 AT&T \&amp;")]
    [InlineData(@"1\. a")]
    public void Markdown_comes_back_as_it_was(string markdown) => Assert.Equal(markdown, Write(HtmlOf(markdown)));

    [Theory]
    [InlineData(
        "<figure><img src=\"a (1).png\" alt=\"b\"><figcaption>c</figcaption></figure>",
        "![b](a%20%281%29.png)\n\nc"
    )]
    [InlineData("<details><summary>a</summary>b<b> c </b>d</details>", "**a**\n\nb **c** d")]
    [InlineData("a<script>b</script><!-- c --><form>d</form><p hidden>e</p>", "a")]
    [InlineData(
        "<table><tr><td><p>a</p><p>b</p></td></tr><tr><td>c<td>d</table>",
        "| a b |  |\n| --- | --- |\n| c | d |"
    )]
    public void Other_HTML_keeps_its_words(string html, string markdown) => Assert.Equal(markdown, Write(html));

    [Fact]
    public void Any_text_stays_text()
    {
        var random = new Random(31);
        for (var round = 0; round < 2000; round++)
        {
            var text = HtmlText.OnOneLine(new string(random.GetItems("a1 *_`[]()<>&#;!\\-+=.~$|:^{}".AsSpan(), 8)));
            Assert.Equal(text, HtmlText.Plain(HtmlOf(MarkdownText.Escape(text))));
        }
    }

    private static string HtmlOf(string markdown) =>
        MarkdownDialect.Parse(markdown, [], CancellationToken.None).PlainHtml;

    private static string Write(string html) => MarkdownWriter.Of(html, url => url);
}
