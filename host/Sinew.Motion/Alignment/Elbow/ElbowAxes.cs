using MathNet.Numerics.Statistics;
using Sinew.Motion.Body;
using Sinew.Motion.Chain;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Alignment.Elbow;

/// <summary>How the two sensors of an arm sit on it, as segment-to-sensor rotations.</summary>
/// <param name="HeadingRad">A further turn about the vertical for the forearm's world.</param>
/// <param name="Note">What had to come from the pose, and the movement that would settle it.</param>
internal sealed record ElbowFit(Quat UpperArmToSensor, Quat ForearmToSensor, double HeadingRad, string? Note);

/// <summary>Finds an elbow's flexion and pronation axes from ordinary movement and the neutral pose.</summary>
internal static class ElbowAxes
{
    private const int MostRows = 160;
    private const int LeastRows = 8;
    private const double BriskRad2PerS2 = 1;
    private const double RestingShare = 0.005;
    private const double LeastBendDeg = 15;
    private const double LeastRangeDeg = 25;
    private const double HangingSpreadRad = 10 * Math.PI / 180;

    /// <summary>Null if the elbow is never bent, since nothing then shows where its front is.</summary>
    /// <param name="upperArm">Simultaneous with <paramref name="forearm"/>, in the sensors' frames.</param>
    /// <param name="poseHasNorth">
    /// Whether the two orientations in the pose share a heading as well as the rows do. The turn that is found for the
    /// rows is then applied to the pose too.
    /// </param>
    public static ElbowFit? Find(
        Side side,
        RigidMotion[] upperArm,
        RigidMotion[] forearm,
        Quat upperArmInPose,
        Quat forearmInPose,
        bool poseHasNorth)
    {
        ArmRow[] known = [.. upperArm.Zip(forearm, (upper, lower) => new ArmRow(upper, lower))
            .Where(row => row.UpperArm.IsKnown && row.Forearm.IsKnown)];
        if (known.Length < LeastRows || !upperArmInPose.IsFinite || !forearmInPose.IsFinite)
        {
            return null;
        }

        Vec3 upperArmUp = upperArmInPose.RotateBack(Vec3.UnitZ), forearmUp = forearmInPose.RotateBack(Vec3.UnitZ);
        ArmRow[] rows = MostTelling(known);
        if (new ElbowProblem(side, rows, upperArmUp, forearmUp).Solve() is not { } elbow)
        {
            return null;
        }

        Vec3 forearmLeft = poseHasNorth
            ? (Quat.AboutZ(elbow.HeadingRad) * forearmInPose).RotateBack(upperArmInPose.Rotate(elbow.Left))
            : LeftWhileHanging(elbow, known, upperArmUp, forearmUp);
        Quat upperArmToSensor = Frame(elbow.Left, upperArmUp.Across(elbow.Left).Normalized());
        Quat forearmToSensor = Frame(forearmLeft.Across(elbow.Along).Normalized(), elbow.Along);
        Vec3[] anglesDeg = [.. rows.Select(row => JointAngles.InDegrees(
            new Segment(BodyPart.Forearm, Side.Right), upperArmToSensor, elbow.Joint(row) * forearmToSensor))];
        return anglesDeg.Count(angles => angles.X > LeastBendDeg) < LeastRows
            ? null
            : new ElbowFit(upperArmToSensor, forearmToSensor, elbow.HeadingRad, Note(side, anglesDeg));
    }

    // Rows are drawn evenly along the movement rather than along time, so that a long rest cannot outvote it.
    private static ArmRow[] MostTelling(ArmRow[] known)
    {
        double[] shares = [.. known.Select(row => RestingShare + Math.Min(
            1, (row.UpperArm.RateRadPerS.LengthSquared + row.Forearm.RateRadPerS.LengthSquared) / BriskRad2PerS2))];
        double stride = shares.Sum() / MostRows, due = stride / 2;
        List<ArmRow> drawn = [];
        for (int row = 0; row < known.Length; row++)
        {
            for (due -= shares[row]; due < 0; due += stride)
            {
                drawn.Add(known[row]);
            }
        }

        return [.. drawn];
    }

    // Without a heading in the pose, the thumb is taken to be forward whenever the arm hangs most nearly as it did.
    private static Vec3 LeftWhileHanging(ElbowGeometry elbow, ArmRow[] rows, Vec3 upperArmUp, Vec3 forearmUp) =>
        rows.Aggregate(Vec3.Zero, (sum, row) =>
        {
            double awayRad =
                double.Hypot(Vec3.AngleRad(row.UpperArm.Up, upperArmUp), Vec3.AngleRad(row.Forearm.Up, forearmUp));
            return sum + elbow.Joint(row).RotateBack(elbow.Left) / (1 + Math.Pow(awayRad / HangingSpreadRad, 4));
        });

    private static string? Note(Side side, Vec3[] anglesDeg)
    {
        bool Varies(int angle)
        {
            double[] changesDeg =
                [.. anglesDeg.Select(each => Math.IEEERemainder(each[angle] - anglesDeg[0][angle], 360))];
            return changesDeg.Quantile(0.95) - changesDeg.Quantile(0.05) > LeastRangeDeg;
        }

        string elbow = $"elbow{side.Suffix()}";
        return (Bends: Varies(0), Turns: Varies(2)) switch
        {
            (true, true) => null,
            (true, false) => $"The pronation axis of {elbow} comes from the pose: to measure it, turn the palm up and "
                + "down a few times.",
            (false, true) => $"The flexion axis of {elbow} comes from the pose and the bent arm: to measure it, bend "
                + "and straighten the elbow a few times.",
            (false, false) => $"Both axes of {elbow} come from the pose and the bent arm: to measure them, bend and "
                + "straighten the elbow and turn the palm up and down a few times.",
        };
    }

    private static Quat Frame(Vec3 left, Vec3 up) => Quat.FromAxes(left.Cross(up), left, up);
}
