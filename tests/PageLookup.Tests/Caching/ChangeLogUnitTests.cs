using PageLookup.Data.Changes;
using PageLookup.Data.Reads;

namespace PageLookup.Tests.Caching;

public class ChangeLogUnitTests
{
    private readonly ChangeLog log = new();

    [Fact]
    public void A_change_makes_stale_only_what_read_its_topic()
    {
        var one = Read(Topic.Page(1));
        var other = Read(Topic.Page(2));
        log.Add(new ChangeSet([Topic.Page(1)], [1]));
        Assert.False(log.Holds(one));
        Assert.True(log.Holds(other));
        Assert.True(log.Holds(Read(Topic.Page(1))));
    }

    [Fact]
    public void A_page_goes_stale_with_the_shared_data_that_it_used()
    {
        var page = new ReadSet();
        page.Add(Read(Topic.Level("", isDeep: false)));
        page.Close(log.Generation);
        log.Add(new ChangeSet([Topic.Level("", isDeep: false)], []));
        Assert.False(log.Holds(page));
    }

    [Theory]
    [InlineData(9, true)]
    [InlineData(10, false)]
    [InlineData(20, false)]
    [InlineData(21, true)]
    public void A_range_goes_stale_with_any_page_in_it(long edited, bool holds)
    {
        var reads = new ReadSet();
        reads.AddRange(10, 20);
        reads.Close(log.Generation);
        log.Add(new ChangeSet([], [edited]));
        Assert.Equal(holds, log.Holds(reads));
    }

    [Fact]
    public void Nothing_holds_after_a_reset()
    {
        var reads = Read(Topic.Page(1));
        log.Add(ChangeSet.Everything);
        Assert.False(log.Holds(reads));
        Assert.False(log.Since(0).IsComplete);
    }

    [Fact]
    public void What_was_not_checked_before_the_log_forgot_does_not_hold()
    {
        var reads = Read(Topic.Page(-1));
        log.Add(new ChangeSet([.. Enumerable.Range(0, 100_001).Select(id => Topic.Page(id))], []));
        Assert.False(log.Holds(reads));
    }

    private ReadSet Read(Topic topic)
    {
        var reads = new ReadSet();
        reads.Add(topic);
        reads.Close(log.Generation);
        return reads;
    }
}
