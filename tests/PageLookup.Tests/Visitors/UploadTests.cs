using System.Text;
using System.Text.Json;
using SkiaSharp;

namespace PageLookup.Tests.Visitors;

public class UploadTests
{
    internal static readonly byte[] Png = Convert.FromBase64String(
        "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg=="
    );

    private const string Route = "/_pagelookup/upload";
    private static readonly (string, string) Token = ("Authorization", "Bearer open-sesame");
    private static readonly byte[] Jpeg = TestPictures.Quarters(40, 20);
    private static readonly byte[] WebP = TestPictures.Quarters(40, 20, format: SKEncodedImageFormat.Webp);
    private static readonly byte[] Gif = TestPictures.Fixture("blinking.gif");
    private static readonly byte[] Avif = TestPictures.Fixture("red.avif");

    public static TheoryData<string, byte[], string> Accepted =>
        new()
        {
            { "Ảnh chụp (1).JPG", Jpeg, "Anh-chup-1.jpg" },
            { @"C:\Users\Public\Größe.png", Png, "Grosse.png" },
            { "../../a.php.png", Png, "a-php.png" },
            { "写真.png", Png, "写真.png" },
            { "Москва, Йошкар-Ола.jpg".Normalize(NormalizationForm.FormD), Jpeg, "Москва-Йошкар-Ола.jpg" },
            { "दिल्ली.png", Png, "दिल्ली.png" },
            { "\u202E☕.png", Png, "image.png" },
            { "blob", Gif, "blob.gif" },
            { new string('n', 200) + ".webp", WebP, new string('n', 25) + ".webp" },
            { "a.avif", Avif, "a.avif" },
        };

    [Theory]
    [MemberData(nameof(Accepted))]
    public async Task An_image_gets_a_safe_name_and_overwrites_nothing(string name, byte[] bytes, string saved)
    {
        await using var site = await ToolSiteAsync();
        var visitor = await site.ServeAsync();
        Assert.Equal(
            $$"""{"status":"UPLOADED","image_url":"/img/uploads/{{Visitor.Encode(saved)}}"}""",
            (await visitor.SendAsync("POST", Route, Form(name, bytes), Token)).Text
        );

        var second = Field(await visitor.SendAsync("POST", Route, Form(name, [.. bytes, 1]), Token), "image_url");
        Assert.Matches(@"^/img/uploads/[\w\p{Mc}.-]{1,30}$", Uri.UnescapeDataString(second));
        Assert.Equal(bytes, (await visitor.GetAsync("/img/uploads/" + Visitor.Encode(saved))).Bytes);
        Assert.Equal([.. bytes, 1], (await visitor.GetAsync(second)).Bytes);
    }

    [Fact]
    public async Task Anything_else_is_refused_and_leaves_nothing()
    {
        await using var site = await TestSite.CreateAsync();
        Assert.Equal(405, (await (await site.ServeAsync()).SendAsync("POST", Route, Form("a.png", Png), Token)).Status);
        site.Settings["Uploads:Token"] = "open-sesame";
        var visitor = await site.ServeAsync();
        (HttpContent Content, int Status)[] refused =
        [
            (Form("a.svg", "<svg xmlns='http://www.w3.org/2000/svg'/>"u8.ToArray()), 415),
            (Form("a.png", "<html><script>1</script></html>"u8.ToArray()), 415),
            (Form("a.gif", "GIF89a<script>alert(1)</script>"u8.ToArray()), 415),
            (Form("a.html", Png), 415),
            (Form("a.jpg", Png), 415),
            (Form("a.png", []), 400),
            (new StringContent("text"), 400),
        ];
        foreach (var (content, status) in refused)
        {
            var reply = await visitor.SendAsync("POST", Route, content, Token);
            Assert.Equal((status, true), (reply.Status, Field(reply, "status").EndsWith('.')));
        }

        Assert.Equal(
            401,
            (await visitor.SendAsync("POST", Route, Form("a.png", Png), ("Authorization", "Bearer wrong"))).Status
        );
        string Head(int length) =>
            $"POST {Route} HTTP/1.1\r\nHost: a\r\nAuthorization: Bearer open-sesame\r\nContent-Type: "
            + $"multipart/form-data; boundary=b\r\nContent-Length: {length}\r\n\r\n";
        (
            await visitor.BeginAsync(
                Head(9000)
                    + "--b\r\nContent-Disposition: form-data; name=file; filename=a.png\r\n\r\n"
                    + Encoding.Latin1.GetString(Png)
            )
        ).Dispose();
        using var unread = new StreamReader(await visitor.BeginAsync(Head(21 << 20)));
        Assert.StartsWith("HTTP/1.1 413", await unread.ReadLineAsync());
        Assert.False(Directory.Exists(site.PathOf("public")));
        Assert.Equal(
            200,
            (await visitor.SendAsync("POST", Route, Form("phone.jpg", [.. Jpeg, .. new byte[19 << 20]]), Token)).Status
        );
    }

    [Fact]
    public async Task An_application_needs_a_user_and_may_add_rules_and_filters()
    {
        await using var site = await TestSite.CreateAsync();
        (site.Settings["Uploads:Route"], site.Settings["Uploads:Folder"], site.Settings["Uploads:MaxMegabytes"]) = (
            "/up",
            "pics",
            "1"
        );
        var visitor = await site.EmbedAsync(
            builder => HeaderUser.Add(builder.Services),
            app => app.MapImageUpload("anyone", image =>
                {
                    (image.Name, image.Bytes) = (
                        "../new " + image.Name,
                        image.Bytes.Length == Png.Length ? Jpeg : image.Bytes
                    );
                    if (image.Name.Contains("secret"))
                    {
                        image.Refuse("No secrets.");
                    }

                    return default;
                })
        );
        async Task<(int, string)> PostAsync(MultipartFormDataContent form, params (string, string)[] headers)
        {
            var reply = await visitor.SendAsync("POST", "/up", form, headers);
            return (reply.Status, Field(reply, reply.Status == 200 ? "image_url" : "status"));
        }

        var validating = Form("a.png", Png);
        validating.Add(new StringContent("1"), "validate");
        Assert.Equal((409, "The upload folder does not exist."), await PostAsync(validating, HeaderUser.Editor));
        Assert.Equal((401, "Uploads need a signed-in user."), await PostAsync(Form("a.png", Png)));
        Assert.Equal(
            (400, "The antiforgery token is missing or not valid."),
            await PostAsync(Form("a.png", Png), HeaderUser.Editor, ("Cookie", "a=b"))
        );
        Assert.Equal((422, "No secrets."), await PostAsync(Form("secret.png", Png), HeaderUser.Editor));
        Assert.Equal(
            (413, "The file is larger than 1 MB."),
            await PostAsync(Form("a.jpg", [.. Jpeg, .. new byte[1 << 20]]), HeaderUser.Editor)
        );
        Assert.Equal((200, "/pics/new-a.jpg"), await PostAsync(Form("a.png", Png), HeaderUser.Editor));
        Assert.Equal(Jpeg, File.ReadAllBytes(site.PathOf("wwwroot/pics/new-a.jpg")));
    }

    [Fact]
    public async Task Validate_reports_a_folder_that_cannot_be_written()
    {
        await using var site = await ToolSiteAsync();
        site.Write("public/img", "a file in the way");
        var form = Form("a.png", Png);
        form.Add(new StringContent("true"), "validate");
        Assert.Equal(
            "The upload folder is not writable.",
            Field(await (await site.ServeAsync()).SendAsync("POST", Route, form, Token), "status")
        );
    }

    [Fact]
    public async Task An_image_that_is_cut_short_is_refused()
    {
        await using var site = await ToolSiteAsync();
        var visitor = await site.ServeAsync();
        foreach (var cut in new[] { Jpeg[..100], Jpeg[..^20], Png[..^5], Gif[..^5], WebP[..^5], Avif[..^5] })
        {
            var reply = await visitor.SendAsync("POST", Route, Form("cut", cut), Token);
            Assert.Equal((415, "The image is cut short."), (reply.Status, Field(reply, "status")));
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_photo_loses_its_position_and_stays_upright(bool keepsPosition)
    {
        await using var site = await ToolSiteAsync();
        site.Settings["Uploads:KeepPosition"] = $"{keepsPosition}";
        var visitor = await site.ServeAsync();
        var xmp = TestPictures.PngChunk(
            "iTXt",
            Encoding.ASCII.GetBytes("XML:com.adobe.xmp\0\0\0\0\0" + TestPictures.Place)
        );
        byte[] png = [.. Png[..33], .. TestPictures.PngChunk("eXIf", TestPictures.Exif(1)), .. xmp, .. Png[33..]];
        foreach (var (photo, origin) in new[] { (TestPictures.FromPhone(Jpeg, 6), 6), (png, 1) })
        {
            var url = Field(await visitor.SendAsync("POST", Route, Form("photo", photo), Token), "image_url");
            var saved = await visitor.GetAsync(url);
            Assert.Equal(keepsPosition, saved.Text.Contains(TestPictures.Place));
            Assert.Equal(origin, (int)SKCodec.Create(SKData.CreateCopy(saved.Bytes)).EncodedOrigin);
            Assert.Equal(SKBitmap.Decode(photo).Bytes, SKBitmap.Decode(saved.Bytes).Bytes);
        }
    }

    private static async Task<TestSite> ToolSiteAsync()
    {
        var site = await TestSite.CreateAsync();
        site.Settings["Uploads:Token"] = "open-sesame";
        return site;
    }

    // As browsers send it: the name in UTF-8, with nothing escaped.
    private static MultipartFormDataContent Form(string name, byte[] bytes)
    {
        var file = new ByteArrayContent(bytes);
        file.Headers.TryAddWithoutValidation("Content-Disposition", $"form-data; name=\"file\"; filename=\"{name}\"");
        var form = new MultipartFormDataContent { file };
        form.HeaderEncodingSelector = (_, _) => Encoding.UTF8;
        return form;
    }

    private static string Field(Reply reply, string name) =>
        JsonSerializer.Deserialize<Dictionary<string, string>>(reply.Text)[name];
}
