using MathNet.Numerics.Statistics;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Calibration.Inertial;

/// <summary>The checks that several methods share.</summary>
internal static class CommonChecks
{
    public static Check GravityError(IEnumerable<Rest> poses, TriadModel accel, double gravityMps2) => Check.AtMost(
        "error of gravity at rest",
        poses.Select(pose => accel.Apply(pose.Accel).Length - gravityMps2).RootMeanSquare(), "m/s²", 0.02, 0.06,
        "The sensor moved during a still pose, or was still warming up. Rest it against something solid in each pose.");

    /// <summary>No working chip is far from three equal axes at right angles, whatever its unit.</summary>
    public static Check[] Shape(TriadModel model)
    {
        const string Advice = "No sound chip is this far out. Calibrate again, and replace the chip if it stays so.";
        Vec3 sensitivity = model.Sensitivity;
        double[] sizes = [sensitivity.X, sensitivity.Y, sensitivity.Z];
        return
        [
            Check.AtMost("difference between axes", 100 * (sizes.Max() / sizes.Min() - 1), "%", 10, 25, Advice),
            Check.AtMost("skew", model.SkewDeg, "°", 5, 10, Advice),
        ];
    }

    /// <summary>Why moves had to be left out, as the start of a piece of advice.</summary>
    public static string Spoilt(IReadOnlyCollection<Move> moves)
    {
        int clipped = moves.Count(move => move.IsClipped), broken = moves.Count(move => move.HasGap);
        return (clipped > 0 ? $"The sensor clipped in {clipped} of the moves: turn it more gently. " : "")
            + (broken > 0 ? $"Samples are missing in {broken} of the moves: stay near the access point. " : "");
    }
}
