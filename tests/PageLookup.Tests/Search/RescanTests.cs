using System.Data.Common;
using Microsoft.Data.Sqlite;
using Microsoft.Extensions.DependencyInjection;
using PageLookup.Data.Changes;

namespace PageLookup.Tests.Search;

public class RescanTests
{
    [Fact]
    public async Task An_edit_is_found_while_a_rescan_is_still_under_way()
    {
        await using var site = await TestSite.CreateAsync();
        site.Page("a", 1);
        site.Pages(3000);
        var slowReads = 0;
        var isSlow = false;
        DbConnection Connect()
        {
            // The test for a draft calls this once for each row, so it slows the rescan and counts its progress.
            var connection = (SqliteConnection)site.Connect();
            connection.CreateFunction("lower", (string text) =>
            {
                if (Volatile.Read(ref isSlow) && !Thread.CurrentThread.IsThreadPoolThread)
                {
                    Interlocked.Increment(ref slowReads);
                    Thread.Sleep(1);
                }

                return text?.ToLowerInvariant();
            });
            return connection;
        }

        var visitor = await site.EmbedAsync(builder => builder.UseDatabase(Connect).AddSearch());
        await visitor.UntilAsync("/_pagelookup/search?q=page", reply => reply.Text.Contains("\"total\":3000"));
        Volatile.Write(ref isSlow, true);
        visitor.Services.GetRequiredService<ChangeLog>().Add(ChangeSet.Everything);
        await Wait.UntilAsync(() => Volatile.Read(ref slowReads) > 0);

        site.Sql("UPDATE cgiapp_pages SET title = 'Quince' WHERE pageId = 'a'");

        await visitor.UntilAsync("/_pagelookup/search?q=quince", reply => reply.Text.Contains("\"total\":1"));
        Assert.InRange(Volatile.Read(ref slowReads), 1, 2999);
        Volatile.Write(ref isSlow, false);
    }
}
