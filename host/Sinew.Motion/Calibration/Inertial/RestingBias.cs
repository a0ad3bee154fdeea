using MathNet.Numerics.Statistics;
using Sinew.Motion.Calibration.Maths;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Calibration.Inertial;

/// <summary>The gyro's bias alone, from a sensor that lies still. Its matrix stays as it is.</summary>
internal static class RestingBias
{
    public const int GoodS = 10;

    private const int Parts = 5;
    private const string TooShort = "The sensor moved, or the data end too soon. Leave it alone for ten seconds.";
    private const string Advice = "The sensor moved. Lay it on something solid, and touch neither for ten seconds.";

    public static TriadFit Gyro(Handling handling, Matrix3 matrix)
    {
        Rest? longest = handling.Poses.MaxBy(pose => pose.DurationS);
        Check time = Check.AtLeast("time at rest", longest?.DurationS ?? 0, "s", GoodS, 3, TooShort);
        if (time.Refuses)
        {
            return new(TriadFit.Gyro, null, [time]);
        }

        Vec3[] readings = handling.Raw.Gyro![longest!.Start..longest.End];
        var fit = new TriadFit(
            TriadFit.Gyro, new(matrix, longest.Gyro), [time, Wander(readings, longest), Smoothness(readings, longest)]);
        return handling.Raw.Accel is null ? fit : fit.With(Sway(handling, longest));
    }

    // The parts' means scatter by a known amount through noise alone, and by more through a slow turn.
    private static Check Wander(Vec3[] readings, Rest rest)
    {
        int partRows = (readings.Length + Parts - 1) / Parts;
        double expected = rest.GyroScatter / Math.Sqrt(partRows) + 1e-12;
        double wander = readings.Chunk(partRows).Select(part => part.Mean()).RmsFrom(rest.Gyro);
        return Check.AtMost("wander over noise", wander / expected, "", 4, 8, Advice);
    }

    // Noise changes from one instant to the next about as much as it scatters. A movement is smooth, and does not.
    private static Check Smoothness(Vec3[] readings, Rest rest)
    {
        int apart = Math.Max(1, (int)Math.Round(0.02 * readings.Length / rest.DurationS));
        double noise = readings.Zip(readings.Skip(apart), (a, b) => b - a).RmsFrom(Vec3.Zero) / Math.Sqrt(2);
        return Check.AtMost("scatter over noise", rest.GyroScatter / (noise + 1e-12), "", 1.6, 2.5, Advice);
    }

    private static Check Sway(Handling handling, Rest rest)
    {
        int secondRows = (int)Math.Ceiling((rest.End - rest.Start) / Math.Floor(rest.DurationS));
        Vec3 up = handling.RoughAccel.Apply(rest.Accel);
        double swayDeg = handling.Raw.Accel![rest.Start..rest.End].Chunk(secondRows)
            .Select(second => Vec3.AngleDeg(handling.RoughAccel.Apply(second.Mean()), up)).RootMeanSquare();
        return Check.AtMost("sway of the vertical", swayDeg, "°", 0.15, 0.3, Advice);
    }
}
