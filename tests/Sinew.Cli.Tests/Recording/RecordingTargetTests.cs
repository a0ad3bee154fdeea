using Sinew.Cli.Recording;
using Sinew.Files.Kits;
using Sinew.Files.Recordings;
using Sinew.Motion;
using Sinew.Motion.Body;
using Sinew.Motion.Nodes;

namespace Sinew.Cli.Tests.Recording;

public sealed class RecordingTargetTests : IDisposable
{
    private static readonly DateTimeOffset Noon = new(2026, 1, 1, 12, 0, 0, TimeSpan.Zero);
    private static readonly IReadOnlyList<NodePlacement> Nodes = Kit.Of(Kit.Sets["legs"]).Nodes;
    private static readonly WearerDetails Wearer = new("P1", 70);

    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(false, 1, false, true)]
    [InlineData(false, 60, false, false)]
    [InlineData(true, 1, false, false)]
    [InlineData(true, 60, true, true)]
    public void Only_a_recording_that_has_just_broken_off_is_continued_unasked(
        bool isFinished, int minutesLater, bool isAsked, bool continues)
    {
        DateTimeOffset now = Noon.AddMinutes(minutesLater);

        var target = RecordingTarget.Choose(Recorded(isFinished), Nodes, new WearerDetails(), isAsked, now);

        Assert.Equal(continues ? new HostTime(3, 5 + minutesLater * 60_000_000L) : default, target.StartTime(now));
        Assert.Equal(continues ? Wearer : new WearerDetails(), target.Wearer);
    }

    [Fact]
    public void It_is_not_continued_with_another_wearer_or_other_placements()
    {
        string path = Recorded(isFinished: false);
        NodePlacement[] swapped =
            [Nodes[0] with { Id = Nodes[1].Id }, Nodes[1] with { Id = Nodes[0].Id }, .. Nodes.Skip(2)];

        Assert.Throws<InputException>(() => RecordingTarget.Choose(path, Nodes, new WearerDetails("P2"), true, Noon));
        Assert.Throws<InputException>(() => RecordingTarget.Choose(path, swapped, Wearer, true, Noon));
    }

    [Fact]
    public void It_is_continued_with_a_body_file_of_the_same_wearer()
    {
        WearerDetails posed = Wearer with { Stand = new(new Dictionary<string, double> { ["knee_flexion"] = 5 }) };

        Assert.Equal(posed, RecordingTarget.Choose(Recorded(isFinished: false), Nodes, posed, true, Noon).Wearer);
    }

    [Fact]
    public void A_step_of_the_wall_clock_begins_a_new_epoch()
    {
        var clock = new SteppedClock();
        var target = new RecordingTarget(_scratch["a.sinew"], Nodes, Wearer, null);
        using var recorder = new KitRecorder(target, Kit.Of([]), new(System.Net.IPAddress.Loopback, 0), clock);
        recorder.Start();

        clock.Step = TimeSpan.FromHours(-1);

        Assert.True(
            SpinWait.SpinUntil(() => recorder.Read(() => recorder.Reception.Epoch) > 0, TimeSpan.FromSeconds(30)));
        Assert.InRange(recorder.NowS, 0, 60);
    }

    private string Recorded(bool isFinished)
    {
        using RecordingWriter writer = RecordingWriter.Create(_scratch["a.sinew"], Nodes, Wearer, Noon);
        writer.Append([], new HostTime(2, 5), Noon, isFinished);
        return _scratch["a.sinew"];
    }

    private sealed class SteppedClock : TimeProvider
    {
        public TimeSpan Step { get; set; }

        public override DateTimeOffset GetUtcNow() => base.GetUtcNow() + Step;
    }
}
