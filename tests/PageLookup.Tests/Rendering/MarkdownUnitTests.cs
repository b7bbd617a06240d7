using PageLookup.Rendering;
using PageLookup.Rendering.Markdown;

namespace PageLookup.Tests.Rendering;

public class MarkdownUnitTests
{
    [Theory]
    [InlineData("Write to <your name> at the office.", "Write to &lt;your name&gt; at the office.")]
    [InlineData("Put a <title> in the head.\n\nMore", "Put a &lt;title&gt; in the head.</p>\n<p>More")]
    [InlineData("A <script> or <table> and List<T> here", "A &lt;script&gt; or &lt;table&gt; and List&lt;T&gt; here")]
    [InlineData("A <button onclick=\"x()\">word</button><input name=\"q\"><!-- note -->", "A word")]
    [InlineData("9時~17時と10時~15時", "9時~17時と10時~15時")]
    [InlineData("a==b or c==d, x^2 + y^2, 1~2,3~4", "a==b or c==d, x^2 + y^2, 1~2,3~4")]
    [InlineData("H~2~O x^2^ ==so== ~~no way~~", "H<sub>2</sub>O x<sup>2</sup> <mark>so</mark> <del>no way</del>")]
    [InlineData("**注意：**这是重点。", "<strong>注意：</strong>这是重点。")]
    [InlineData(
        "见 https://example.org/a。谢谢",
        "见 <a href=\"https://example.org/a\">https://example.org/a</a>。谢谢"
    )]
    [InlineData("第一行，\n**第二行**\nthird\n한국어\n줄", "第一行，<strong>第二行</strong>\nthird\n한국어\n줄")]
    [InlineData("a <a id=\"x\"></a><bdo dir=\"rtl\">b</bdo>", "a <a id=\"x\"></a><bdo dir=\"rtl\">b</bdo>")]
    [InlineData(
        "a <video src=\"v.mp4\" poster=\"javascript:x\" controls>b</video>",
        "a <video src=\"v.mp4\" controls=\"\">b</video>"
    )]
    [InlineData(
        "[a](JAVA&#x53;CRIPT:x) <vbscript:x> ![b](data:text/html,x)",
        "<a>a</a> <a>vbscript:x</a> <img alt=\"b\">"
    )]
    public void A_paragraph_keeps_its_authors_words(string markdown, string expected) =>
        Assert.Equal($"<p>{expected}</p>\n", MarkdownDialect.ToHtml(markdown));

    [Theory]
    [InlineData("## Über uns", "<h2 id=\"über-uns\">")]
    [InlineData("# What's `new` in *C#* & .NET?", "id=\"whats-new-in-c--net\"")]
    [InlineData("# हिन्दी भाषा\n# 安装：第一步", "id=\"हिन्दी-भाषा\">हिन्दी भाषा</h1>\n<h1 id=\"安装第一步\"")]
    [InlineData("# A\n# A\n# A 1\n# A", "a-1\">A</h1>\n<h1 id=\"a-1-1\">A 1</h1>\n<h1 id=\"a-2\"")]
    [InlineData("## X {#my_own_id}", "<h2 id=\"my_own_id\">X</h2>")]
    [InlineData(
        "a | b\n:-: | --:\n1 | 2\nunder",
        "<td align=\"right\">2</td>\n</tr>\n<tr>\n<td align=\"center\">under"
    )]
    [InlineData("- [x] done <b>b</b>", "type=\"checkbox\" checked=\"checked\"> done")]
    [InlineData("Foot[^1] <b>b</b>\n\n[^1]: note", "<li id=\"fn:1\">\n<p>note<a href=\"#fnref:1\"")]
    [InlineData("```c#\n<b>\n```", "<code class=\"language-c#\">&lt;b&gt;")]
    [InlineData("<picture><source srcset=\"a.webp 2x\"><img src=\"a.png\"></picture>", "<source srcset=\"a.webp 2x\">")]
    [InlineData("<!-- never closed\n\nwords", "words")]
    [InlineData("<div class=\"open>\n\nwords", "words")]
    public void A_document_has_what_GitHub_gives_it(string markdown, string expected) =>
        Assert.Contains(expected, MarkdownDialect.ToHtml(markdown));

    [Theory]
    [InlineData("One two three", 13, "One two three")]
    [InlineData("One two, three four", 12, "One two…")]
    [InlineData("One two three four", 14, "One two three…")]
    [InlineData("用 Go 写的文字没有空格", 9, "用 Go 写的文…")]
    [InlineData("👩‍👩‍👧👩‍👩‍👧👩‍👩‍👧", 2, "👩‍👩‍👧…")]
    public void A_summary_is_cut_between_words_or_letters(string text, int letters, string expected) =>
        Assert.Equal(expected, Letters.Summary(text, letters));
}
