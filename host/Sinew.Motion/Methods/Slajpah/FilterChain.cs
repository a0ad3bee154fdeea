using Sinew.Motion.Alignment.Joints;
using Sinew.Motion.Body;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Methods.Slajpah;

/// <summary>Steps the filters in order from the ground, each handing the next its joint's acceleration.</summary>
internal sealed class FilterChain(
    IReadOnlyDictionary<Segment, ChainSensor> sensors, IReadOnlyDictionary<Segment, LeverArms> arms)
{
    private readonly ILookup<Segment, Link> _links = LinksOf(arms);
    private readonly StanceRoots _roots = new();
    private readonly HashSet<Segment> _stepped = [];

    /// <summary>The segments that joints with known lever arms connect to a foot.</summary>
    public static IReadOnlySet<Segment> ReachedFromFeet(IReadOnlyDictionary<Segment, LeverArms> arms)
    {
        ILookup<Segment, Link> links = LinksOf(arms);
        List<Segment> reached = [.. arms.Keys.Where(segment => segment.Part == BodyPart.Foot)];
        for (int index = 0; index < reached.Count; index++)
        {
            reached.AddRange([.. links[reached[index]].Select(link => link.To).Except(reached)]);
        }

        return reached.ToHashSet();
    }

    /// <param name="grounded">The feet that are on the ground at this row.</param>
    public void Step(int row, IReadOnlyDictionary<Segment, Footing> grounded)
    {
        _stepped.Clear();
        Spread(row, _roots.Next(grounded), grounded);

        // A leg that a missing sensor cuts off from the root can still start from its own foot.
        Spread(row, [.. grounded.Keys.Except(_stepped)], grounded);
        foreach (Segment unsupported in sensors.Keys.Except(_stepped))
        {
            sensors[unsupported].Step(row, incoming: null, isInFlight: grounded.Count == 0);
        }
    }

    private static ILookup<Segment, Link> LinksOf(IReadOnlyDictionary<Segment, LeverArms> arms) => arms
        .SelectMany(joint => new Link[]
        {
            new(joint.Key, joint.Key.Parent(), joint.Value.LowerM, joint.Value.UpperM),
            new(joint.Key.Parent(), joint.Key, joint.Value.UpperM, joint.Value.LowerM),
        })
        .ToLookup(link => link.From);

    /// <summary>The prediction is linear in both parts, so this is the mean of the predictions from two hips.</summary>
    private static Handover Mean(Handover[] handovers) => new(
        handovers.Aggregate(Vec3.Zero, (sum, each) => sum + each.AccelWorldMps2) / handovers.Length,
        handovers.Aggregate(Vec3.Zero, (sum, each) => sum + each.LeverArmM) / handovers.Length);

    /// <summary>One joint further at a time from all roots, so that two legs reach the pelvis together.</summary>
    private void Spread(int row, Segment[] roots, IReadOnlyDictionary<Segment, Footing> grounded)
    {
        (Segment Segment, Handover Incoming)[] front =
            [.. roots.Select(foot => (foot, new Handover(Vec3.Zero, grounded[foot].PivotToSensorM)))];
        while (front.Length > 0)
        {
            foreach ((Segment segment, Handover incoming) in front)
            {
                sensors[segment].Step(row, incoming);
                _stepped.Add(segment);
            }

            front =
            [
                .. from link in front.SelectMany(done => _links[done.Segment])
                   where !_stepped.Contains(link.To) && sensors[link.To].IsHeard(row)
                   group new Handover(sensors[link.From].JointAccelWorldMps2(link.FromArmM), link.ToArmM) by link.To
                   into reached
                   select (reached.Key, Mean([.. reached])),
            ];
        }
    }

    /// <summary>A joint, crossed one way. The arms run from its centre to the two sensors.</summary>
    private sealed record Link(Segment From, Segment To, Vec3 FromArmM, Vec3 ToArmM);
}
