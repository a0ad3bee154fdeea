using MathNet.Numerics.Statistics;
using Sinew.Motion.Alignment.Joints;
using Sinew.Motion.Body;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Alignment.Placement;

/// <summary>Two sensors that each seem to be worn in the other's place.</summary>
internal sealed record Swap(Segment First, Segment Second)
{
    public string Advice =>
        $"{First} and {Second} seem to be swapped. If so, their results are wrong; "
        + $"analyse with --swap {First},{Second}.";
}

/// <summary>
/// Checks the legs' sensors against the steps, and the arms' against the elbows. It only reports: which side is which
/// is too weighty to guess.
/// </summary>
internal static class PlacementCheck
{
    public const double LeastStepsS = 4;

    private const double ClearArmM = 0.04;
    private const double ClearCorrelation = 0.25;
    private const int ClearMajority = 10;

    // A shank swings forward this long after its thigh.
    private const double ShankLagS = 0.2;

    public static IReadOnlyList<Swap> Swaps(
        CoarseBody body, int[] steps, IReadOnlyDictionary<Segment, JointFit> joints,
        IReadOnlyDictionary<Segment, Mounting> mountings, NeutralPose pose) =>
    [
        .. InLegs(body, steps, joints, mountings),
        .. from joint in joints
           where joint.Key.Part == BodyPart.Forearm && IsArmUpsideDown(body, pose, joint.Key, joint.Value.Arms)
           select new Swap(joint.Key.Parent(), joint.Key),
    ];

    private static Swap[] InLegs(
        CoarseBody body, int[] steps, IReadOnlyDictionary<Segment, JointFit> joints,
        IReadOnlyDictionary<Segment, Mounting> mountings)
    {
        if (!body.IsStepping || steps.Length * body.RowS < LeastStepsS)
        {
            return [];
        }

        Swap[] byStride = [.. LegEnds.Swaps(body, steps)];
        Swap[] alongLegs =
        [
            .. byStride,
            .. from joint in joints
               where joint.Key.Part == BodyPart.Shank && byStride.All(swap => swap.Second.Side != joint.Key.Side)
                   && IsUpsideDown(body, steps, joint.Key, joint.Value.Arms)
               select new Swap(joint.Key.Parent(), joint.Key),
        ];

        // With a swap along a leg, the axes that the other test rests on may point either way.
        return alongLegs.Length > 0 ? alongLegs : [.. CrossedSides(body, steps, mountings)];
    }

    /// <summary>The knee lies below the thigh's sensor and above the shank's.</summary>
    private static bool IsUpsideDown(CoarseBody body, int[] steps, Segment shank, LeverArms arms)
    {
        Vec3 MeanUp(Segment segment) =>
            Vec3.Sum(body.MotionOf(segment, steps).Select(motion => motion.Up)).Normalized();
        return IsInverted(arms, MeanUp(shank.Parent()), MeanUp(shank));
    }

    /// <summary>
    /// A raised arm looks just like a swapped one that hangs. So it must be upside down in a given pose, or else many
    /// times longer than it is the right way up.
    /// </summary>
    private static bool IsArmUpsideDown(CoarseBody body, NeutralPose pose, Segment forearm, LeverArms arms)
    {
        Segment upper = forearm.Parent();
        if (pose.IsGiven && pose.SensorToWorld.ContainsKey(upper) && pose.SensorToWorld.ContainsKey(forearm))
        {
            return IsInverted(arms, pose.Up(upper), pose.Up(forearm));
        }

        int[] RowsInverted(int sign) => [.. Enumerable.Range(0, body.TimeS.Length).Where(row => IsInverted(
            arms, body.Sensors[upper].Motion[row].Up * sign, body.Sensors[forearm].Motion[row].Up * sign))];
        (int[] inverted, int[] hanging) = (RowsInverted(1), RowsInverted(-1));
        return body.IsEnough(inverted) && inverted.Length > ClearMajority * hanging.Length;
    }

    /// <summary>Whether the upper sensor is clearly below the joint, and the lower one clearly above it.</summary>
    private static bool IsInverted(LeverArms arms, Vec3 upInUpper, Vec3 upInLower) =>
        arms.UpperM.Dot(upInUpper) < -ClearArmM && arms.LowerM.Dot(upInLower) > ClearArmM;

    /// <summary>
    /// On one leg the body falls towards the other, so the pelvis accelerates to the left while the left thigh swings
    /// forward. Each lower pair keeps time with the pair above it. Without a pelvis, the highest pair counts as right.
    /// </summary>
    private static IEnumerable<Swap> CrossedSides(
        CoarseBody body, int[] steps, IReadOnlyDictionary<Segment, Mounting> mountings)
    {
        // Each segment's own axis, since its mounting's may have come from a neighbour on the other leg.
        Dictionary<Segment, Vec3> lefts = mountings.Where(each => each.Key.IsInLeg()).ToDictionary(
            each => each.Key,
            each => FlexionAxis.Find(
                each.Key.Part, body.MotionOf(each.Key, steps), each.Value.SegmentToSensor.Rotate(Vec3.UnitZ), null)
                ?.Left ?? Vec3.NaN);
        IEnumerable<double> Forward(Segment segment) =>
            body.MotionOf(segment, steps).Select(motion => -motion.RateRadPerS.Dot(lefts[segment]));
        Quat Turn(Segment segment, int row) => Quat.AboutZ(mountings[segment].Heading.At(body.TimeS[row]));
        double SwayToLeft(int row) => Vec3
            .Sum(lefts.Where(each => each.Key.Part == BodyPart.Thigh).Select(thigh =>
                (Turn(thigh.Key, row) * body.Sensors[thigh.Key].Motion[row].ToWorld).Rotate(thigh.Value)))
            .Across(Vec3.UnitZ)
            .Dot(Turn(Segment.Pelvis, row).Rotate(body.Sensors[Segment.Pelvis].Terms[row].MeasuredMps2));

        double[]? above = mountings.ContainsKey(Segment.Pelvis) ? [.. steps.Select(SwayToLeft)] : null;
        foreach (Swap pair in Legs.Parts.Select(part => new Swap(new(part, Side.Left), new(part, Side.Right)))
            .Where(pair => mountings.ContainsKey(pair.First) && mountings.ContainsKey(pair.Second)))
        {
            double[] leftSwings = [.. Forward(pair.First).Zip(Forward(pair.Second), (left, right) => left - right)];
            (double Own, double Above)[] known =
                [.. leftSwings.Zip(above ?? leftSwings).Where(row => double.IsFinite(row.First + row.Second))];
            bool isCrossed =
                Correlation.Pearson(known.Select(row => row.Own), known.Select(row => row.Above)) < -ClearCorrelation;
            int lag = pair.First.Part == BodyPart.Thigh ? (int)Math.Round(ShankLagS / body.RowS) : 0;
            above = [.. new double[lag], .. leftSwings.Select(swing => isCrossed ? -swing : swing)];
            if (isCrossed)
            {
                yield return pair;
            }
        }
    }
}
