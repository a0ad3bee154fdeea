using Sinew.Motion.Chain;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Alignment;

/// <summary>
/// In a sensor's world, what it measures and what a metre of lever arm along each of its axes adds to that. The
/// specific force at any point of its segment is linear in these.
/// </summary>
internal readonly record struct ForceTerms(Vec3 PerX, Vec3 PerY, Vec3 PerZ, Vec3 MeasuredMps2)
{
    public bool IsFinite => (PerX + MeasuredMps2).IsFinite;

    /// <param name="armM">From the point to the sensor, in the sensor's frame.</param>
    public Vec3 AtMps2(Vec3 armM) => MeasuredMps2 - PerX * armM.X - PerY * armM.Y - PerZ * armM.Z;
}

/// <summary>A sensor at about 16 rows a second, which is all that self-calibration needs of it.</summary>
internal sealed class CoarseSensor
{
    // Smoothed terms satisfy the same equations. Above this, soft tissue rings, which would shorten the lever arms.
    private const double CutoffHz = 4;

    // Smoothed a block at a time, to spare memory. The filter forgets a block's ends within the margin.
    private const int CoarseRowsPerBlock = 1200, CoarseRowsOfMargin = 32;

    /// <param name="instantsS">Evenly spaced, but for gaps.</param>
    public CoarseSensor(OrientedSensor sensor, double[] instantsS, double stepS)
    {
        TimeS = TimesOf(instantsS, stepS);
        (Motion, Terms) = (new RigidMotion[TimeS.Length], new ForceTerms[TimeS.Length]);
        int stride = Stride(stepS), blockRows = stride * CoarseRowsPerBlock, marginRows = stride * CoarseRowsOfMargin;
        int longest = Math.Min(instantsS.Length, blockRows + 2 * marginRows);
        double[][] series = [.. Enumerable.Range(0, 12).Select(_ => new double[longest])];
        for (int first = 0; first < instantsS.Length; first += blockRows)
        {
            int from = Math.Max(first - marginRows, 0), to = Math.Min(first + blockRows + marginRows, instantsS.Length);
            for (int row = from; row < to; row++)
            {
                RigidMotion motion = sensor.At(instantsS[row]);
                if (row % stride == 0)
                {
                    Motion[row / stride] = motion;
                }

                Put(series, row - from, motion);
            }

            Array.ForEach(series, values => LowPass.BothWays(values.AsSpan(0, to - from), CutoffHz, stepS));
            for (int row = first; row < Math.Min(first + blockRows, to); row += stride)
            {
                Terms[row / stride] = TermsAt(series, row - from);
            }
        }

        HasMagnetometer = sensor.Track.MagUt is not null;
        (HasAccelerometer, IsFromDevice) = (sensor.HasAccelerometer, sensor.IsFromDevice);
    }

    public double[] TimeS { get; }

    public RigidMotion[] Motion { get; }

    public ForceTerms[] Terms { get; }

    public bool HasMagnetometer { get; }

    public bool HasAccelerometer { get; }

    public bool IsFromDevice { get; }

    /// <summary>Four rows to a period of the cut-off hold all that is left.</summary>
    public static double[] TimesOf(double[] instantsS, double stepS) =>
        [.. instantsS.Where((_, row) => row % Stride(stepS) == 0)];

    private static void Put(double[][] series, int row, in RigidMotion motion)
    {
        ReadOnlySpan<Vec3> terms =
        [
            motion.TurningAccelMps2(Vec3.UnitX),
            motion.TurningAccelMps2(Vec3.UnitY),
            motion.TurningAccelMps2(Vec3.UnitZ),
            motion.ForceMps2,
        ];
        for (int term = 0; term < terms.Length; term++)
        {
            (series[3 * term][row], series[3 * term + 1][row], series[3 * term + 2][row]) =
                motion.ToWorld.Rotate(terms[term]);
        }
    }

    private static ForceTerms TermsAt(double[][] series, int row)
    {
        Vec3 Term(int term) => new(series[3 * term][row], series[3 * term + 1][row], series[3 * term + 2][row]);
        return new ForceTerms(Term(0), Term(1), Term(2), Term(3));
    }

    private static int Stride(double stepS) => stepS > 0 ? Math.Max(1, (int)(1 / (4 * CutoffHz * stepS))) : 1;
}
