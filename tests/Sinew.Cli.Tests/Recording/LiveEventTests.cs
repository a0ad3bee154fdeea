using Sinew.Cli.Recording;
using Sinew.Files.Results;
using Sinew.Motion.Body;
using Sinew.Motion.Detectors;

namespace Sinew.Cli.Tests.Recording;

public class LiveEventTests
{
    private static readonly Episode Freeze = new("freeze", StartS: 1, DetectedAtS: 2.5) { Sensor = Segment.Pelvis };

    [Fact]
    public void An_episode_counts_once_whether_it_is_announced_once_or_twice()
    {
        var tally = new EpisodeTally();

        Assert.True(tally.Add(Freeze));
        Assert.True(tally.Add(new Episode("fall", 1, 2.5) { EndS = 2 }));
        Assert.Equal([Freeze], tally.UnderWay);
        Assert.False(tally.Add(Freeze with { EndS = 4, Sensor = null }));

        Assert.Empty(tally.UnderWay);
        Assert.Equal([new("fall", 1), new("freeze", 1)], tally.Counts);
    }

    [Fact]
    public void A_detection_is_one_line_under_its_own_kind() => Assert.Equal(
        """{"kind":"episode","t":2.812,"label":"freeze","start_s":1,"detected_at_s":2.5,"sensor":"pelvis","""
            + "\"measures\":{\"frequency\":null}}",
        EventLine.Of(Freeze with { Measures = new Dictionary<string, double> { ["frequency"] = double.NaN } }, 2.8121));

    [Fact]
    public void A_reader_that_stalls_misses_no_event()
    {
        using var reader = new StalledReader();
        var feed = new LiveFeed(reader);

        for (int index = 0; index < 1000; index++)
        {
            feed.Announce(Freeze, index);
        }

        reader.Resumed.Set();
        SpinWait.SpinUntil(() => reader.Lines == 1000, TimeSpan.FromSeconds(60));
        feed.Close();
        Assert.Equal(1000, reader.Lines);
    }

    private sealed class StalledReader : StringWriter
    {
        public ManualResetEventSlim Resumed { get; } = new();

        public int Lines { get; private set; }

        public override void Write(string? value)
        {
            Resumed.Wait();
            Lines++;
        }
    }
}
