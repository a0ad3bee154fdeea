using Sinew.Motion.Body;
using Sinew.Motion.Chain;
using Sinew.Motion.Forces;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Methods.Slajpah;

/// <summary>How a foot stands on the ground at one instant.</summary>
/// <param name="PivotToSensorM">From the point of the sole that does not accelerate, in the foot's frame.</param>
/// <param name="IsPlanted">It lies still, and does not roll.</param>
internal readonly record struct Footing(Vec3 PivotToSensorM, bool IsPlanted)
{
    private const double PlantedRadPerS = 1, PlantedMps2 = 2;

    // Above what a rolling sole's heel or ball reaches, and passed within a few samples of leaving the ground.
    private const double LeavingMps = 0.5;

    private const double HeelShare = 0.08, BallShare = 0.82;

    /// <summary>For each instant; null off the ground. The insole decides wherever it has a reading.</summary>
    /// <param name="sensorM">From the ankle, in the foot's frame.</param>
    public static Footing?[] Of(
        ChainSensor sensor, Vec3 sensorM, InsoleTrack? insole, Anthropometry sizes, ChainClock clock)
    {
        RigidMotion[] foot = [.. clock.TimeS.Select((_, row) => sensor.AloneAt(row))];
        Vec3 ArmFrom(double fromHeelM, double leftM = 0) => sensorM - sizes.SolePointM(fromHeelM, leftM);
        Vec3[] pivotArmsM = [ArmFrom(HeelShare * sizes.FootLengthM), ArmFrom(BallShare * sizes.FootLengthM)];
        var footings = new Footing?[foot.Length];
        int[] rows = [.. Enumerable.Range(0, foot.Length)];
        FollowRoll(foot, rows, clock.StepS, pivotArmsM, footings);
        FollowRoll(foot, Enumerable.Reverse(rows), -clock.StepS, pivotArmsM, footings);
        foreach (int row in rows)
        {
            if (insole?.At(clock.TimeS[row]) is { ForceN: not double.NaN } sole && foot[row].IsKnown)
            {
                footings[row] = sole.IsInContact
                    ? new Footing(ArmFrom(sole.CentreForwardM, sole.CentreLeftM), LiesStill(foot[row]))
                    : null;
            }
        }

        return footings;
    }

    /// <summary>
    /// From each time that the foot lies still, integrates its speed for as long as its heel or ball stays put.
    /// Forwards in time that finds toe-off, and backwards heel strike.
    /// </summary>
    private static void FollowRoll(
        RigidMotion[] foot, IEnumerable<int> rows, double stepS, Vec3[] pivotArmsM, Footing?[] footings)
    {
        Vec3 sensorMps = Vec3.NaN;
        foreach (int row in rows)
        {
            RigidMotion now = foot[row];
            double SpeedMps(Vec3 armM) => (sensorMps - now.ToWorld.Rotate(now.RateRadPerS.Cross(armM))).Length;

            bool isPlanted = LiesStill(now);
            sensorMps = isPlanted ? Vec3.Zero : sensorMps + AccelWorldMps2(now) * stepS;
            Vec3 slowestArmM = pivotArmsM.MinBy(SpeedMps);
            if (SpeedMps(slowestArmM) < LeavingMps)
            {
                footings[row] ??= new Footing(slowestArmM, isPlanted);
            }
            else
            {
                sensorMps = Vec3.NaN;
            }
        }
    }

    private static bool LiesStill(RigidMotion foot) =>
        foot.RateRadPerS.Length < PlantedRadPerS && AccelWorldMps2(foot).Length < PlantedMps2;

    private static Vec3 AccelWorldMps2(RigidMotion foot) =>
        foot.WorldForceAtMps2(Vec3.Zero) - World.RestingForceMps2;
}
