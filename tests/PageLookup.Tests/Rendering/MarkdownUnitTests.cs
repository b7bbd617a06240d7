using System.Text.RegularExpressions;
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
        Assert.Equal($"<p>{expected}</p>\n", ToHtml(markdown));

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
        Assert.Contains(expected, ToHtml(markdown));

    [Theory]
    [InlineData("One two three", 13, "One two three")]
    [InlineData("One two, three four", 12, "One two…")]
    [InlineData("One two three four", 14, "One two three…")]
    [InlineData("用 Go 写的文字没有空格", 9, "用 Go 写的文…")]
    [InlineData("👩‍👩‍👧👩‍👩‍👧👩‍👩‍👧", 2, "👩‍👩‍👧…")]
    public void A_summary_is_cut_between_words_or_letters(string text, int letters, string expected) =>
        Assert.Equal(expected, Letters.Summary(text, letters));

    [Theory]
    [InlineData("زوروا https://example.org/a، شكرا", "https://example.org/a</a>، شكرا")]
    [InlineData("देखें https://example.org/a। और", "https://example.org/a</a>। और")]
    [InlineData("# One\n\n<h2>One</h2>", "<h2 id=\"one-1\">One</h2>")]
    [InlineData(
        "$$a\\,b$$ and $x_1 * y_2 * z$",
        "<span class=\"math display\">$$a\\,b$$</span> and <span class=\"math inline\">$x_1 * y_2 * z$<"
    )]
    [InlineData("$$\na\n=\n- b < c\n$$", "<p><span class=\"math display\">$$\na\n=\n- b &lt; c\n$$</span></p>")]
    [InlineData("$$\n\n*a*", "<em>a</em>")]
    [InlineData("From $5 to *$10*, or $5-$10, $HOME:$PATH", "<p>From $5 to <em>$10</em>, or $5-$10, $HOME:$PATH</p>")]
    [InlineData(
        "> [!NOTE]\n> Mind *it*",
        "<div class=\"markdown-alert markdown-alert-note\" role=\"note\">\n"
            + "<p class=\"markdown-alert-title\">Note</p>\n<p>Mind <em>it</em></p>\n</div>"
    )]
    [InlineData("> [!tip] <Own>\n>\n> Text", "title\">&lt;Own&gt;</p>\n<p>Text</p>\n</div>")]
    [InlineData("> [!OTHER]\n> Text", "<blockquote>\n<p>[!OTHER]")]
    [InlineData(
        "A\nB\n: one\n: two\n\nC\n\n: three\n\n  more\n\nEnd",
        "<dl>\n<dt>A</dt>\n<dt>B</dt>\n<dd>one</dd>\n<dd>two</dd>\n"
            + "<dt>C</dt>\n<dd>\n<p>three</p>\n<p>more</p>\n</dd>\n</dl>\n<p>End"
    )]
    [InlineData(
        "- [x] *a*\n  - b",
        "<label><input disabled=\"disabled\" type=\"checkbox\" checked=\"checked\"> <em>a</em></label>"
    )]
    [InlineData(": no term", "<p>: no term</p>")]
    [InlineData("Text\n{.lead}", "<p class=\"lead\">Text</p>")]
    [InlineData("Text {.lead}", "<p class=\"lead\">Text</p>")]
    [InlineData("## H {.wide #id}", "<h2 id=\"id\" class=\"wide\">H</h2>")]
    [InlineData("- a\n- b\n{.plain}", "<ul class=\"plain\">\n<li>a</li>\n<li>b</li>")]
    [InlineData("> a\n{.pull}", "<blockquote class=\"pull\">\n<p>a</p>")]
    [InlineData("a | b\n-|-\n1 | 2\n{.wide}", "<table class=\"wide\">")]
    [InlineData("```\na\n```\n{#own}", "<pre id=\"own\"><code>a")]
    [InlineData("[a](/b){.button onclick=x() href=\"javascript:x\"} c", "<a href=\"/b\" class=\"button\">a</a> c")]
    [InlineData("![a](b.png){width=20 style=\"x\"}", "<img src=\"b.png\" width=\"20\" alt=\"a\">")]
    [InlineData("Hello {name}, {.a} and {x=1}", "<p>Hello {name}, {.a} and {x=1}</p>")]
    [InlineData(
        "```sh {filename=\"<a>.sh\" hl_lines=[2,\"4-5\"]}\n1\n2\n3\n4\n```",
        "<figcaption>&lt;a&gt;.sh</figcaption><pre><code class=\"language-sh\">1\n<mark>2\n</mark>3\n<mark>4\n</mark>"
    )]
    [InlineData(
        "<iframe src=\"https://video.example/e/1\" srcdoc=\"x\"></iframe>",
        "<iframe src=\"https://video.example/e/1\" title=\"https://video.example/e/1\"></iframe>"
    )]
    [InlineData(
        "<iframe src=\"https://video.example.net/1\" title=\"Film\">\n\nMore",
        "<a href=\"https://video.example.net/1\">Film</a>\n<p>More"
    )]
    [InlineData("![x](data:image/png;base64,AAAA)", "<img src=\"data:image/png;base64,AAAA\"")]
    [InlineData("<img src=\"data:image/gif;base64,AAAA\">", "<img src=\"data:image/gif;base64,AAAA\">")]
    [InlineData("![x](data:image/svg+xml;base64,AAAA)", "<img alt=\"x\">")]
    public void What_people_already_write_is_rendered(string markdown, string expected) =>
        Assert.Contains(expected, ToHtml(markdown));

    [Fact]
    public void No_body_gets_a_script_a_handler_or_a_foreign_frame_through()
    {
        string[] pieces =
        [
            "\n",
            "\n\n",
            "\n\n",
            " ",
            "\"",
            "'",
            "`",
            "<",
            ">",
            "-->",
            "<!--",
            "{",
            "}",
            "$",
            "$$",
            "\n```",
            "\n```js {title=\"",
            "\n> [!NOTE] ",
            "\n: ",
            "\n# ",
            "\n- ",
            "a|b\n-|-\n",
            "[a](b)",
            "![a](b)",
            "[a](javascript:x)",
            "![\" onerror=x ](b)",
            "[a](b \"' onclick=x \")",
            "{.a",
            "{#a\"",
            " onclick=x()",
            " class='\" onclick=\"x'",
            " srcdoc=\"<script>x</script>\"",
            " href=javascript:x",
            " src=//evil.example/",
            "<script>",
            "</script>",
            "<style>",
            "<svg>",
            "<math>",
            "<noscript>",
            "<textarea>",
            "<xmp>",
            "<table>",
            "<div title=\"",
            "<a title='",
            "</div>",
            "<img src=x onerror=x()>",
            "<iframe",
            "</iframe>",
            "<iframe src=\"https://video.example/1\">",
            "<iframe src=\"https://video.example@evil.example/\">",
            "<iframe src=\"javascript:x\">",
            "<a href=\"data:image/png;base64,A\">",
        ];
        var random = new Random(25);
        var parser = new AngleSharp.Html.Parser.HtmlParser();
        for (var round = 0; round < 5000; round++)
        {
            var body = string.Concat(random.GetItems(pieces, random.Next(2, 16)));
            var found =
                from element in parser.ParseDocument("<body>" + ToHtml(body)).Body.QuerySelectorAll("*")
                where IsDangerous(element)
                select $"{element.OuterHtml} from {body}";
            Assert.Empty(found);
        }
    }

    private static bool IsDangerous(AngleSharp.Dom.IElement element) =>
        element.LocalName is "script" or "style" or "svg" or "math" or "object"
        || (
            element.LocalName == "iframe"
            && element.GetAttribute("src")?.StartsWith("https://video.example/", StringComparison.Ordinal) != true
        )
        || element.Attributes.Any(attribute =>
            Regex.IsMatch(attribute.Name, "^(on|style|srcdoc)")
            || (attribute.Name is "href" or "src" && Regex.IsMatch(attribute.Value, @"^\s*(javascript|data):"))
        );

    private static string ToHtml(string markdown) =>
        MarkdownDialect.Parse(markdown, ["https://video.example"], default).PlainHtml;
}
