using Sinew.Motion.Alignment;
using Sinew.Motion.Body;
using Sinew.Motion.Live;
using Sinew.Motion.Nodes;
using Sinew.Motion.Results;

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
        var queue = new Queue<BodyFrame>(frames);
        IReadOnlyList<ResultTable> tables =
            BodyTables.Collect([.. frames.Select(frame => frame.TimeS)], _ => queue.Dequeue());
        Assert.All(SimulatedTrial.Flexions, column => Assert.InRange(Walk.RmsError(tables[0], column), 0, 2));
        Assert.InRange(
            Walk.RmsError(tables[^1], "ankle_dorsiflexion_l") / Walk.Peak("moments", "ankle_dorsiflexion_l"), 0, 0.1);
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

    private static (List<BodyFrame> Frames, List<string?> Advice) Watch(Func<BatchArrived, bool> isHeard)
    {
        var chain = new LiveChain(SimulatedTrial.Kit, SimulatedTrial.Known);
        (List<BodyFrame> frames, List<string?> advice) = ([], []);
        Walk.Facts.OfType<StreamBegan>().ToList().ForEach(chain.Add);
        foreach (IGrouping<double, BatchArrived> tenth in Walk.Facts.OfType<BatchArrived>()
            .Where(arrived => arrived.At?.Seconds < 12 && isHeard(arrived))
            .GroupBy(arrived => Math.Ceiling(arrived.At!.Value.Seconds * 10) / 10))
        {
            tenth.ToList().ForEach(chain.Add);
            frames.AddRange(chain.Advance(tenth.Key));
            advice.Add(chain.Advice);
        }

        return (frames, advice);
    }
}
