using MathNet.Numerics.Statistics;
using Sinew.Motion.Body;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Alignment;

/// <summary>Two sensors that each seem to be worn in the other's place.</summary>
internal sealed record Swap(Segment First, Segment Second)
{
    public string Advice =>
        $"{First} and {Second} seem to be swapped. If so, their results are wrong; "
        + $"analyse with --swap {First},{Second}.";
}

/// <summary>
/// Checks the legs' sensors against the steps. It only reports: which side is which is too weighty to guess.
/// </summary>
internal static class PlacementCheck
{
    private const double LeastStepsS = 4;
    private const double ClearArmM = 0.04;
    private const double ClearCorrelation = 0.25;

    public static IReadOnlyList<Swap> Swaps(
        CoarseBody body, int[] steps, IReadOnlyDictionary<Segment, JointFit> joints, IReadOnlyDictionary<Segment,
        Mounting> mountings)
    {
        if (!body.IsStepping || steps.Length * body.RowS < LeastStepsS)
        {
            return [];
        }

        Swap[] upsideDown = [.. joints
            .Where(joint => joint.Key.Part == BodyPart.Shank && IsUpsideDown(body, steps, joint.Key, joint.Value.Arms))
            .Select(joint => new Swap(joint.Key.Parent(), joint.Key))];

        // With thigh and shank swapped, the axes that the other test rests on may point either way.
        return upsideDown.Length > 0 ? upsideDown : [.. CrossedSides(body, steps, mountings)];
    }

    /// <summary>The knee lies below the thigh's sensor and above the shank's.</summary>
    private static bool IsUpsideDown(CoarseBody body, int[] steps, Segment shank, LeverArms arms)
    {
        Vec3 MeanUp(Segment segment) =>
            Vec3.Sum(body.MotionOf(segment, steps).Select(motion => motion.Up)).Normalized();
        return arms.UpperM.Dot(MeanUp(shank.Parent())) < -ClearArmM && arms.LowerM.Dot(MeanUp(shank)) > ClearArmM;
    }

    /// <summary>
    /// On one leg the body falls towards the other, so the pelvis accelerates to the left while the left leg swings
    /// forward. Without a pelvis, the lower segments can only be held to the highest pair.
    /// </summary>
    private static IEnumerable<Swap> CrossedSides(
        CoarseBody body, int[] steps, IReadOnlyDictionary<Segment, Mounting> mountings)
    {
        Vec3 Left(Segment segment) => mountings[segment].SegmentToSensor.Rotate(Vec3.UnitY);
        IEnumerable<double> Forward(Segment segment) =>
            body.MotionOf(segment, steps).Select(motion => -motion.RateRadPerS.Dot(Left(segment)));

        double[]? towardsLeft = !mountings.ContainsKey(Segment.Pelvis) ? null :
        [
            .. from row in steps
               let pelvis = body.Sensors[Segment.Pelvis]
               let left = pelvis.Motion[row].ToWorld.Rotate(Left(Segment.Pelvis)).Across(Vec3.UnitZ)
               select pelvis.Terms[row].MeasuredMps2.Dot(left),
        ];
        foreach (Swap pair in Legs.Parts.Select(part => new Swap(new(part, Side.Left), new(part, Side.Right)))
            .Where(pair => mountings.ContainsKey(pair.First) && mountings.ContainsKey(pair.Second)))
        {
            double[] leftSwings = [.. Forward(pair.First).Zip(Forward(pair.Second), (left, right) => left - right)];
            towardsLeft ??= leftSwings;
            (double Swing, double Sway)[] known =
                [.. leftSwings.Zip(towardsLeft).Where(row => double.IsFinite(row.First + row.Second))];
            if (Correlation.Pearson(known.Select(row => row.Swing), known.Select(row => row.Sway)) < -ClearCorrelation)
            {
                yield return pair;
            }
        }
    }
}
