using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.FileProviders;
using PageLookup;
using PageLookup.Example;
using StackExchange.Redis;

var builder = WebApplication.CreateBuilder(args);
var data = new DataFolder(
    Path.Combine(builder.Environment.ContentRootPath, builder.Configuration["Example:Data"] ?? "data")
);

builder.Services.AddControllersWithViews(mvc => mvc.Filters.Add<AutoValidateAntiforgeryTokenAttribute>());
builder
    .Services.AddAuthentication(CookieAuthenticationDefaults.AuthenticationScheme)
    .AddCookie(cookie => cookie.LoginPath = "/en/upload");
builder.Services.AddAuthorizationBuilder().AddPolicy("editors", policy => policy.RequireRole("editor"));
builder.Services.AddSingleton<EditorPassword>();

var site = builder
    .Services.AddPageLookup(builder.Configuration.GetSection("PageLookup"), options =>
        options.Uploads.Root = data.Public
    )
    .UseDatabase(data.ConnectToSite)
    .AddMessages()
    .AddFormState()
    .AddSignedLinks()
    .AddObject("antiforgery", context =>
    {
        var http = context.Services.GetRequiredService<IHttpContextAccessor>().HttpContext!;
        return context.Services.GetRequiredService<IAntiforgery>().GetAndStoreTokens(http).RequestToken;
    });

// Nodes share sessions and keys through Redis. A single node keeps them in files.
var keys = builder.Services.AddDataProtection().SetApplicationName("PageLookup.Example");
if (builder.Configuration["Example:Redis"] is { } redis)
{
    builder.Services.AddStackExchangeRedisCache(cache => cache.Configuration = redis);
    keys.PersistKeysToStackExchangeRedis(await ConnectionMultiplexer.ConnectAsync(redis));
}
else
{
    site.AddSqlSessions(data.ConnectToSessions);
    keys.PersistKeysToFileSystem(new DirectoryInfo(data.Keys));
}

var app = builder.Build();
app.Services.GetRequiredService<EditorPassword>().Announce();
app.UseStaticFiles(new StaticFileOptions { FileProvider = new PhysicalFileProvider(data.Public) });
app.MapControllers();
app.MapImageUpload("editors", image =>
{
    if (image.ContentType == "image/gif")
    {
        image.Refuse("This site takes no GIFs.");
    }

    return ValueTask.CompletedTask;
});
app.MapPageLookup();
await app.RunAsync();
