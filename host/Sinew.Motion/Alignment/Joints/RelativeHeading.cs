using System.Numerics;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Alignment.Joints;

/// <summary>
/// How far the headings on the two sides of a joint differ, over time. Both sensors feel the same horizontal
/// acceleration of the joint's centre, each in its own world. That says nothing of how the joint
/// is turned, so real rotation is kept, however long it lasts.
/// </summary>
/// <remarks>
/// A belief about an angle is kept as a complex number: its direction is the angle and its size the inverse variance.
/// Beliefs then combine by addition, and nothing wraps.
/// </remarks>
internal static class RelativeHeading
{
    // Generous, as soft tissue makes neighbouring rows err alike.
    private const double AccelErrorMps2 = 1;

    // Below this, what is left of gravity after a small error of tilt would pass for movement.
    private const double LeastAccelMps2 = 0.3;

    // How fast two headings may drift apart: a degree in the first second.
    private const double DriftRad2PerS = Math.PI / 180 * Math.PI / 180;

    // Indoors, two magnetometers on one body agree to about 20°.
    private const double NorthWeight = 8;

    // After a silence this long a node may have restarted, with any heading at all.
    private const double LongestSilenceS = 0.5;

    /// <summary>The one turn that best takes each second vector onto the first, seen from above.</summary>
    public static double Between(IEnumerable<(Vec3 Upper, Vec3 Lower)> pairs) =>
        pairs.Aggregate(Complex.Zero, (sum, pair) => sum + Turn(pair.Upper, pair.Lower)).Phase;

    /// <param name="earlier">What was found before these rows, which holds until movement says otherwise.</param>
    public static HeadingTrack Track(
        CoarseSensor upper, CoarseSensor lower, LeverArms arms, HeadingTrack? earlier = null)
    {
        double[] timeS = upper.TimeS;
        int[] rows =
            [.. Enumerable.Range(0, timeS.Length).Where(row => upper.Terms[row].IsFinite && lower.Terms[row].IsFinite)];
        if (rows.Length == 0)
        {
            return earlier ?? HeadingTrack.Constant(0);
        }

        Complex[] evidence = [.. rows.Select(row =>
            Evidence(upper.Terms[row].AtMps2(arms.UpperM), lower.Terms[row].AtMps2(arms.LowerM)))];
        double[] knownS = [.. rows.Select(row => timeS[row])];
        var beliefs = new Complex[rows.Length];
        Complex before = earlier is null ? 0 : Complex.FromPolarCoordinates(1 / DriftRad2PerS, earlier.At(knownS[0]));
        Complex after = 0;
        for (int i = 0, j = rows.Length - 1; i < rows.Length; i++, j--)
        {
            before = Fade(before, knownS[i] - knownS[Math.Max(0, i - 1)]) + evidence[i];
            beliefs[i] += before;
            after = Fade(after, knownS[Math.Min(rows.Length - 1, j + 1)] - knownS[j]);
            beliefs[j] += after;
            after += evidence[j];
        }

        bool HasNorth(CoarseSensor sensor, int row) =>
            sensor.HasMagnetometer && !sensor.Motion[row].Flags.HasFlag(SampleFlags.MagneticDisturbance);
        return new HeadingTrack(knownS, [.. beliefs.Select((belief, i) =>
            (belief + (earlier is null && HasNorth(upper, rows[i]) && HasNorth(lower, rows[i]) ? NorthWeight : 0))
                .Phase)]);
    }

    /// <summary>The same for one pair, weighted by their level lengths.</summary>
    public static Complex Turn(Vec3 upper, Vec3 lower) =>
        new Complex(upper.X, upper.Y) * new Complex(lower.X, -lower.Y);

    private static Complex Evidence(Vec3 upperMps2, Vec3 lowerMps2) =>
        Math.Min(upperMps2.Across(Vec3.UnitZ).Length, lowerMps2.Across(Vec3.UnitZ).Length) < LeastAccelMps2
            ? 0
            : Turn(upperMps2, lowerMps2) / (AccelErrorMps2 * AccelErrorMps2);

    private static Complex Fade(Complex belief, double spanS) =>
        spanS > LongestSilenceS ? belief * 1e-6 : belief / (1 + DriftRad2PerS * spanS * belief.Magnitude);
}
