using System.Diagnostics.Metrics;
using System.Net.Sockets;
using System.Text;
using System.Xml.Linq;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using PageLookup.Data.Changes;

namespace PageLookup.Tests.Support;

internal sealed record Reply(int Status, byte[] Bytes, ILookup<string, string> Headers)
{
    public string Text => Encoding.UTF8.GetString(Bytes);

    public (int, string) Redirect => (Status, this["Location"]);

    public string this[string header] => Headers.Contains(header) ? string.Join(", ", Headers[header]) : null;
}

/// <summary>An HTTP client that keeps cookies, follows no redirect and sends paths as they are given.</summary>
internal sealed class Visitor : IDisposable
{
    private readonly HttpClient client;
    private readonly IServiceProvider services;
    private readonly List<MeterListener> listeners = [];

    public Visitor(string origin, IServiceProvider services, CookieContainer cookies = null)
    {
        (Origin, this.services, Cookies) = (origin, services, cookies ?? new());
        client = new HttpClient(
            new SocketsHttpHandler
            {
                AllowAutoRedirect = false,
                UseProxy = false,
                CookieContainer = Cookies,
            }
        )
        {
            Timeout = TimeSpan.FromSeconds(90),
        };
    }

    public string Origin { get; }

    public IServiceProvider Services => services;

    public CookieContainer Cookies { get; }

    public static string Encode(string path) => string.Join('/', path.Split('/').Select(Uri.EscapeDataString));

    public Visitor Another() => new(Origin, services);

    public Task<Reply> GetAsync(string path, params (string Name, string Value)[] headers) =>
        SendAsync("GET", path, null, headers);

    public Task<Reply> PostAsync(string path, params (string Name, string Value)[] fields) =>
        SendAsync(
            "POST",
            path,
            new FormUrlEncodedContent(fields.Select(field => KeyValuePair.Create(field.Name, field.Value)))
        );

    public async Task<string> TextAsync(string path, params (string Name, string Value)[] headers)
    {
        var reply = await GetAsync(path, headers);
        var log = services?.GetServices<ILoggerProvider>().OfType<LogRecorder>().FirstOrDefault();
        Assert.True(reply.Status == 200, $"{path} gave {reply.Status}. {log}");
        return reply.Text;
    }

    public async Task<int> StatusAsync(string path) => (await GetAsync(path)).Status;

    public async Task<Reply> SendAsync(
        string method,
        string path,
        HttpContent content,
        params (string Name, string Value)[] headers
    )
    {
        var url = path.StartsWith("http", StringComparison.Ordinal) ? path : Origin + path;
        using var request = new HttpRequestMessage(
            new HttpMethod(method),
            new Uri(url, new UriCreationOptions { DangerousDisablePathAndQueryCanonicalization = true })
        )
        {
            Content = content,
        };
        Array.ForEach(headers, header => request.Headers.TryAddWithoutValidation(header.Name, header.Value));
        using var response = await client.SendAsync(request);
        var all = response
            .Headers.NonValidated.Concat(response.Content.Headers.NonValidated)
            .ToLookup(header => header.Key, header => header.Value.ToString(), StringComparer.OrdinalIgnoreCase);
        return new Reply((int)response.StatusCode, await response.Content.ReadAsByteArrayAsync(), all);
    }

    /// <summary>A connection on which the start of a request has been sent.</summary>
    public async Task<NetworkStream> BeginAsync(string head)
    {
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp);
        await socket.ConnectAsync(IPAddress.Loopback, new Uri(Origin).Port);
        var stream = new NetworkStream(socket, ownsSocket: true);
        await stream.WriteAsync(Encoding.Latin1.GetBytes(head));
        return stream;
    }

    /// <summary>Asks until an edit shows. How fast it shows is for the benchmark to say.</summary>
    public async Task<Reply> UntilAsync(string path, Func<Reply, bool> isThere)
    {
        for (var attempt = 0; ; attempt++)
        {
            var reply = await GetAsync(path);
            if (isThere(reply))
            {
                return reply;
            }

            Assert.True(attempt < 1000, $"{path} still gives {reply.Status} {reply["Location"]}: {reply.Text}");
            await Task.Delay(20);
        }
    }

    public Task<Reply> UntilAsync(string path, string text) => UntilAsync(path, reply => reply.Text == text);

    public Task<Reply> UntilAsync(string path, int status) => UntilAsync(path, reply => reply.Status == status);

    /// <summary>
    /// Waits until the server has seen the last edit, and has made the checks that it makes only now and then.
    /// </summary>
    public async Task UntilQuietAsync()
    {
        var changes = Count("pagelookup.database.changes");
        var watcher = services.GetRequiredService<ChangeWatcher>();
        for (var seen = -1; seen != changes(); )
        {
            seen = changes();

            // The poll that is running may have begun too early, and an audit is judged by the poll after its own.
            for (var poll = 0; poll < 3; poll++)
            {
                services.GetRequiredService<SkippingClock>().Skip(TimeSpan.FromSeconds(1));
                await watcher.Polled;
            }
        }
    }

    public async Task<List<XElement>> SitemapAsync(string path = "/sitemap.xml") =>
        [.. XDocument.Parse(await TextAsync(path)).Root.Elements()];

    public async Task<List<string>> SitemapPathsAsync() =>
        (await SitemapAsync()).ConvertAll(url => url.Elements().First().Value[Origin.Length..]);

    /// <summary>Counts this server's measurements of an instrument from now on.</summary>
    public Func<int> Count(string instrument)
    {
        var (count, factory) = (0, services.GetRequiredService<IMeterFactory>());
        var listener = new MeterListener
        {
            InstrumentPublished = (published, self) =>
            {
                if (published.Name == instrument && published.Meter.Scope == factory)
                {
                    self.EnableMeasurementEvents(published);
                }
            },
        };
        listener.SetMeasurementEventCallback<double>((_, _, _, _) => Interlocked.Increment(ref count));
        listener.SetMeasurementEventCallback<long>((_, _, _, _) => Interlocked.Increment(ref count));
        listener.Start();
        listeners.Add(listener);
        return () => Volatile.Read(ref count);
    }

    public void Dispose()
    {
        client.Dispose();
        listeners.ForEach(listener => listener.Dispose());
    }
}
