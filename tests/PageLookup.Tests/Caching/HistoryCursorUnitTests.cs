using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;
using PageLookup.Data;
using PageLookup.Data.Changes;
using PageLookup.Data.Connections;

namespace PageLookup.Tests.Caching;

public sealed class HistoryCursorUnitTests : IAsyncLifetime
{
    private readonly FakeTimeProvider time = new();
    private TestSite site;
    private ServiceProvider services;
    private ChangeDetector detector;
    private HistoryCursor cursor;

    public async ValueTask InitializeAsync()
    {
        site = await TestSite.CreateAsync();
        Record(100);
        services = site.ServicesWithoutServer();
        detector = Providers.DetectorFor(services.GetRequiredService<SiteDatabase>(), new PollClock(time));
        cursor = new HistoryCursor(detector, detector.ReadSchema());
    }

    public async ValueTask DisposeAsync()
    {
        detector.Dispose();
        await services.DisposeAsync();
        await site.DisposeAsync();
    }

    [Fact]
    public void Each_edit_is_read_once_also_if_it_commits_late()
    {
        Record(104);
        Assert.Equal([104], Read());
        Record(102);
        Assert.Equal([102], Read());
        Record(101, 103, 105);
        Assert.Equal([101, 103, 105], Read());
        Assert.Empty(Read());
    }

    [Fact]
    public void A_gap_is_given_up_after_a_minute()
    {
        Record(102);
        Read();
        time.Advance(TimeSpan.FromSeconds(61));
        Record(101);
        Assert.Empty(Read());
    }

    [Fact]
    public void A_history_that_was_replaced_is_not_followed()
    {
        site.Sql("UPDATE cgiapp_history SET editedAt = '2001-01-01' WHERE id = 100");
        Assert.Null(cursor.Read(isActive: true));
    }

    private List<long> Read() => cursor.Read(isActive: true).ConvertAll(row => row.Id);

    private void Record(params int[] ids) =>
        site.Sql(
            "INSERT INTO cgiapp_history (id, tableName, operation) VALUES (@id, 'pages', 'INSERT')",
            ids.Select(id => new { id })
        );
}
