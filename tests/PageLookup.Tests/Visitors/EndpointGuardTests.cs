using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.SignalR;
using Microsoft.Extensions.DependencyInjection;

namespace PageLookup.Tests.Visitors;

/// <summary>A guard works on every kind of endpoint, or the application does not start.</summary>
public class EndpointGuardTests
{
    [Fact]
    public async Task A_signed_link_guards_minimal_apis_groups_and_conventions()
    {
        await using var site = await TestSite.CreateAsync();
        site.Page("page", 1);
        var guard = new RequireSignedLinkAttribute();
        var visitor = await site.EmbedAsync(
            builder => builder.AddSignedLinks(),
            app =>
            {
                app.MapGet("/sign", (SignedLinks links, string url) => links.Sign(url));
                app.MapGet("/u", [RequireSignedLink] (string email) => email);
                app.MapGroup("/group").WithMetadata(guard).MapGet("/raw", http => http.Response.WriteAsync("raw"));
                app.MapControllers().WithMetadata(guard);
                app.MapPageLookup().WithMetadata(guard);
            },
            mapsSite: false
        );

        foreach (var url in new[] { "/u?email=a", "/group/raw", "/guarded/query?id=1", "/page" })
        {
            await visitor.TextAsync(await visitor.TextAsync("/sign?url=" + Uri.EscapeDataString(url)));
            Assert.Equal(403, await visitor.StatusAsync(url));
        }
    }

    [Fact]
    public async Task The_query_of_a_minimal_api_is_validated()
    {
        await using var site = await TestSite.CreateAsync();
        var visitor = await site.EmbedAsync(map: app =>
            app.MapGet(
                "/q/{n}",
                [ValidateQuery]
                (
                    [Range(1, 9)] int n,
                    int id,
                    [StringLength(3)] string word = "w",
                    [FromQuery(Name = "s"), Range(1, 100)] int size = 10
                ) => $"{id} {word} {size}"
            )
        );

        Assert.Equal("1 w 10", await visitor.TextAsync("/q/1?id=1&s="));
        foreach (var url in new[] { "1", "1?id=", "1?id=x", "1?id=1&s=0", "1?id=1&word=ab&word=cd", "0?id=1" })
        {
            var reply = await visitor.GetAsync("/q/" + url);
            Assert.Equal(400, reply.Status);
            Assert.Contains("This address is not valid", reply.Text);
        }
    }

    [Theory, InlineData("/send"), InlineData("/guarded/form?set=delete-slowly")]
    public async Task Of_two_posts_of_one_form_only_one_passes(string path)
    {
        await using var site = await TestSite.CreateAsync();
        var visitor = await site.EmbedAsync(
            builder => builder.AddFormState(),
            app =>
            {
                app.MapGet("/start", async (FormState form) =>
                {
                    await form.StartAsync();
                    return form.Id;
                });
                app.MapPost("/send", [RequireFormState] (FormState form) => GuardedController.DeleteSlowlyAsync(form));
            }
        );
        var id = await visitor.TextAsync("/start");

        var replies = await Task.WhenAll(
            Enumerable.Range(0, 3).Select(_ => visitor.PostAsync(path, ("cap_form_state", id)))
        );

        Assert.Equal([200, 400, 400], replies.Select(reply => reply.Status).Order());
    }

    [Theory]
    [InlineData("convention", "It works as an attribute")]
    [InlineData("body", "cannot check 'text'")]
    [InlineData("hub", "no effect on GuardedHub.Send")]
    [InlineData("policy", "needs the authorization policy 'typo'")]
    public async Task A_guard_that_would_not_work_stops_the_start(string mistake, string message)
    {
        await using var site = await TestSite.CreateAsync();

        var start = site.EmbedAsync(
            builder => HeaderUser.Add(builder.Services.AddSignalR().Services),
            app =>
                _ = mistake switch
                {
                    "convention" => app.MapControllers().WithMetadata(new ValidateQueryAttribute()),
                    "body" => app.MapPost("/x", [ValidateQuery] ([FromBody, StringLength(3)] string text) => text),
                    "hub" => app.MapHub<GuardedHub>("/x"),
                    _ => app.MapImageUpload("typo"),
                }
        );

        Assert.Contains(message, (await Assert.ThrowsAsync<InvalidOperationException>(() => start)).Message);
    }

    [Fact]
    public async Task A_warning_gives_the_name_that_keeps_signed_links_working_in_another_folder()
    {
        await using var site = await TestSite.CreateAsync();
        await using var moved = await TestSite.CreateAsync();
        var keys = Directory.CreateDirectory(site.PathOf("keys"));
        var before = await site.EmbedAsync(
            builder => builder.AddSignedLinks().Services.AddDataProtection().PersistKeysToFileSystem(keys),
            app => app.MapGet("/link", (SignedLinks links) => links.Sign("/guarded/signed/a?a=b"))
        );
        var name = System
            .Text.RegularExpressions.Regex.Match(site.Log.ToString(), "SetApplicationName. The name '(.*)'")
            .Groups[1]
            .Value;

        var after = await moved.EmbedAsync(builder =>
            builder.AddSignedLinks().Services.AddDataProtection().PersistKeysToFileSystem(keys).SetApplicationName(name)
        );

        Assert.Equal("a b", await after.TextAsync(await before.TextAsync("/link")));
        Assert.DoesNotContain("SetApplicationName", moved.Log.ToString());
    }

    public class GuardedHub : Hub
    {
        [RequireSignedLink]
        public Task Send() => Clients.All.SendAsync("sent");
    }
}
