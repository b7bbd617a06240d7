using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.FileProviders;
using PageLookup;
using PageLookup.Example;
using PageLookup.Example.Contact;
using StackExchange.Redis;

var builder = WebApplication.CreateBuilder(args);
var data = new DataFolder(
    Path.Combine(builder.Environment.ContentRootPath, builder.Configuration["Example:Data"] ?? "data")
);

builder.Services.AddControllersWithViews(mvc => mvc.Filters.Add<AutoValidateAntiforgeryTokenAttribute>());
builder
    .Services.AddAuthentication(CookieAuthenticationDefaults.AuthenticationScheme)
    .AddCookie(cookie =>
    {
        cookie.Events.OnValidatePrincipal = async context =>
        {
            var services = context.HttpContext.RequestServices;
            var session = services.GetRequiredService<VisitorSession>();
            if (!await services.GetRequiredService<EditorPassword>().IsRememberedAsync(session))
            {
                context.RejectPrincipal();
            }
        };
        cookie.Events.OnRedirectToLogin = context =>
        {
            // Only the upload needs a signed-in user, and its script expects JSON.
            context.Response.StatusCode = StatusCodes.Status401Unauthorized;
            return context.Response.WriteAsJsonAsync(new { status = "Uploads need a signed-in user." });
        };
    });
builder.Services.AddAuthorizationBuilder().AddPolicy("editors", policy => policy.RequireRole("editor"));
builder.Services.AddSingleton<EditorPassword>();

var mail = builder.Configuration.GetSection("Example:Mail").Get<MailSettings>() ?? new();
builder.Services.AddSingleton(services => new Mailer(mail, data.Mail, services.GetRequiredService<ILogger<Mailer>>()));

var site = builder
    .Services.AddPageLookup(builder.Configuration.GetSection("PageLookup"), options =>
        options.Uploads.Root = data.Public
    )
    .UseDatabase(data.ConnectToSite)
    .AddMessages()
    .AddFormState()
    .AddSignedLinks();

// Nodes share sessions and keys through Redis. A single node keeps them in files.
var keys = builder.Services.AddDataProtection().SetApplicationName("PageLookup.Example");
if (builder.Configuration["Example:Redis"] is { } redis)
{
    builder.Services.AddStackExchangeRedisCache(cache => cache.Configuration = redis);
    var connection = await ConnectionMultiplexer.ConnectAsync(redis);
    keys.PersistKeysToStackExchangeRedis(connection);
    builder.Services.AddSingleton(new NodeLock(connection.GetDatabase()));
}
else
{
    site.AddSqlSessions(data.ConnectToSessions);
    keys.PersistKeysToFileSystem(new DirectoryInfo(data.Keys));
    builder.Services.AddSingleton(new NodeLock(redis: null));
}

var app = builder.Build();
app.Lifetime.ApplicationStarted.Register(app.Services.GetRequiredService<EditorPassword>().Announce);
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
