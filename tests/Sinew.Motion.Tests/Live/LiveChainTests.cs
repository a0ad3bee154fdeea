using Sinew.Motion.Alignment;
using Sinew.Motion.Body;
using Sinew.Motion.Chain;
using Sinew.Motion.Live;
using Sinew.Motion.Nodes;
using Sinew.Motion.Orientation;
using Sinew.Motion.Results;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Tests.Live;

public class LiveChainTests
{
    private static SimulatedTrial Walk => SimulatedTrial.Walk;

    [Fact]
    public void It_guides_the_wearer_and_then_follows_the_walk_frame_by_frame()
    {
        (List<BodyFrame> frames, List<string?> advice) = Watch(_ => true);

        Assert.Equal([NeutralStand.Advice, SelfCalibration.MovementAdvice, null], advice.Distinct());
        Assert.InRange(frames[0].TimeS, 3, 6);
        Assert.All(frames.Zip(frames.Skip(1)), pair => Assert.Equal(0.01, pair.Second.TimeS - pair.First.TimeS, 1e-9));
        IReadOnlyList<ResultTable> tables = TablesOf(frames);
        Assert.All(SimulatedTrial.Flexions, column => Assert.InRange(Walk.RmsError(tables[0], column), 0, 2));
        Assert.InRange(
            Walk.RmsError(tables[3], "ankle_dorsiflexion_l") / Walk.Peak("moments", "ankle_dorsiflexion_l"), 0, 0.1);
    }

    [Fact]
    public void A_silent_node_makes_its_limb_unknown_and_holds_up_nothing_else()
    {
        long leftShank = SimulatedTrial.Kit.First(node => node.Name == "shank_l").Id;

        BodyFrame last = Watch(arrived => arrived.NodeId != leftShank || arrived.At?.Seconds < 9).Frames[^1];

        Assert.InRange(last.TimeS, 11.8, 12);
        Assert.Equal([false, true],
            last.Segments.Where(each => each.Segment.Part == BodyPart.Shank).Select(each => each.AnglesDeg.IsFinite));
    }

    [Fact]
    public void After_a_slip_it_warns_and_shows_the_right_angles_again()
    {
        var slip = new Simulator.Sensing.Slip(new(BodyPart.Thigh, Side.Left), AtS: 22, new(0, 0, 0.5));
        var walk = new SimulatedTrial("walk", seed: 1, seconds: 55, wearing: new() { Slip = slip });
        var chain = new LiveChain(SimulatedTrial.Kit, SimulatedTrial.Known);

        ResultTable angles = TablesOf(Watch(chain, walk.Facts).Frames.FindAll(frame => frame.TimeS > 47))[0];

        Assert.StartsWith("thigh_l slipped", Assert.Single(chain.Warnings));
        Assert.InRange(walk.RmsError(angles, "knee_flexion_l"), 0, 2);
        Assert.InRange(walk.RmsError(angles, "knee_internal_rotation_l"), 0, 4);
    }

    [Fact]
    public void It_warns_of_a_sensor_that_freezes_until_it_follows_the_body_again()
    {
        Trial trial = Alignment.OutageTests.Changed(
            Alignment.WornWalk.Record(20), "thigh_l", track => Alignment.OutageTests.Frozen(track, 8, 13));
        var calibration = new LiveCalibration(SimulatedTrial.Known);
        IReadOnlyList<string> WarningsAt(double nowS)
        {
            calibration.NextWork(nowS, _ => new(trial.Imus.Select(track => Until(track, nowS)), []))()();
            return calibration.Warnings;
        }

        Assert.Empty(WarningsAt(7));
        Assert.StartsWith("thigh_l does NOT FOLLOW", Assert.Single(WarningsAt(12)));
        Assert.Empty(WarningsAt(19));

        static OrientedSensor Until(ImuTrack all, double toS)
        {
            int end = Array.FindIndex(all.TimeS, atS => atS > toS);
            ImuTrack track = new(all.Name, all.TimeS[..end])
            {
                GyroRadPerS = all.GyroRadPerS!.ToArray()[..end],
                AccelMps2 = all.AccelMps2!.ToArray()[..end],
            };
            return new(track, new NodeFilterMethod().Estimate(track));
        }
    }

    [Fact]
    public void It_warns_of_swapped_sensors()
    {
        var chain = new LiveChain(
            SimulatedTrial.Kit.Select(node => node.Segment is { Part: BodyPart.Foot, Side: var side }
                ? node with { Segment = new(BodyPart.Foot, side == Side.Left ? Side.Right : Side.Left) }
                : node),
            SimulatedTrial.Known);

        Watch(chain, Until12S(_ => true));

        Assert.Equal("foot_l and foot_r seem to be SWAPPED.", Assert.Single(chain.Warnings));
    }

    private static IReadOnlyList<ResultTable> TablesOf(List<BodyFrame> frames)
    {
        var queue = new Queue<BodyFrame>(frames);
        return BodyTables.Collect([.. frames.Select(frame => frame.TimeS)], _ => queue.Dequeue());
    }

    private static Fact[] Until12S(Func<BatchArrived, bool> isHeard) =>
        [.. Walk.Facts.Where(fact => fact is not BatchArrived sent || (sent.At?.Seconds < 12 && isHeard(sent)))];

    private static (List<BodyFrame> Frames, List<string?> Advice) Watch(Func<BatchArrived, bool> isHeard) =>
        Watch(new LiveChain(SimulatedTrial.Kit, SimulatedTrial.Known), Until12S(isHeard));

    private static (List<BodyFrame> Frames, List<string?> Advice) Watch(LiveChain chain, IReadOnlyList<Fact> facts)
    {
        (List<BodyFrame> frames, List<string?> advice) = ([], []);
        facts.OfType<StreamBegan>().ToList().ForEach(chain.Add);
        foreach (IGrouping<double, BatchArrived> tenth in facts.OfType<BatchArrived>()
            .Where(arrived => arrived.At is not null)
            .GroupBy(arrived => Math.Ceiling(arrived.At!.Value.Seconds * 10) / 10))
        {
            tenth.ToList().ForEach(chain.Add);
            frames.AddRange(chain.Advance(tenth.Key));
            advice.Add(chain.Advice);
        }

        return (frames, advice);
    }
}
