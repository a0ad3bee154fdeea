using MathNet.Numerics.Statistics;
using Sinew.Motion.Calibration.Maths;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Calibration.Inertial;

/// <summary>A time during which the sensor was still, with its mean readings.</summary>
/// <param name="End">One past the last row.</param>
/// <param name="GyroScatter">The RMS distance of the gyro's readings from their mean.</param>
internal sealed record Rest(int Start, int End, double DurationS, Vec3 Accel, Vec3 Gyro, double GyroScatter)
{
    /// <summary>Long enough for its mean to stand for gravity. A shorter rest is a pause within a turn.</summary>
    public bool IsPose => DurationS >= 1;
}

/// <summary>
/// Finds where a sensor is still without knowing its units: each limit is a multiple of the quietest readings' noise,
/// or a share of gravity or of the turns in the same readings.
/// </summary>
internal static class Stillness
{
    private const double BlockS = 0.1;
    private const int WindowBlocks = 5;
    private const double NoiseMultiple = 3;

    // A steady hand passes the first, however quiet the table was. Nothing above the second is noise.
    private const double TremorOfGravity = 0.008;
    private const double MostOfGravity = 0.03;
    private const double TremorOfTurns = 0.012;

    public static List<Rest> Find(RawImu raw)
    {
        double stepS = Timing.TypicalStepS(raw.TimeS);
        int blockRows = stepS > 0 ? (int)Math.Clamp(Math.Round(BlockS / stepS), 1, 1e6) : 1;
        int blockCount = raw.TimeS.Length / blockRows;
        if (blockCount < WindowBlocks)
        {
            return [];
        }

        Window[]? accel = Windows(raw.Accel, blockRows), gyro = Windows(raw.Gyro, blockRows);
        bool[] still = [.. Enumerable.Repeat(true, blockCount - WindowBlocks + 1)];
        if (accel is not null)
        {
            KeepSteadyForce(still, accel);
        }

        if (gyro is not null)
        {
            KeepUnturned(still, gyro);
        }

        return [.. Runs(still).Select(run => RestOf(
            raw, run.Start * blockRows, (run.End + WindowBlocks - 1) * blockRows, blockRows, stepS))];
    }

    /// <summary>Roughly what the accelerometer reads in free fall: 0, or the middle of an unsigned range.</summary>
    public static Vec3 RoughZero(IReadOnlyCollection<Vec3> accel)
    {
        const double UnsignedZero = 32768;
        Vec3 least = Sets.PerAxis(axis => accel.Min(v => v[axis]));
        Vec3 most = Sets.PerAxis(axis => accel.Max(v => v[axis]));
        Vec3 middle = (least + most) / 2, unsigned = new(UnsignedZero, UnsignedZero, UnsignedZero);

        // An accelerometer about 0 that is turned over goes negative, and its gravity is never near that of all three.
        return least.X <= 0 || least.Y <= 0 || least.Z <= 0 ? Vec3.Zero
            : (middle - unsigned).Length < UnsignedZero * 0.6 ? unsigned
            : (most - least).Length > 0.1 * middle.Length ? middle
            : Vec3.Zero;
    }

    private static void KeepSteadyForce(bool[] still, Window[] accel)
    {
        Vec3[] means = [.. accel.Select(window => window.Mean).Where(mean => mean.IsFinite)];
        Vec3 zero = means.Length > 0 ? RoughZero(means) : Vec3.Zero;
        double gravity = means.Select(mean => (mean - zero).Length).Median();
        double limit = Math.Min(
            Math.Max(NoiseMultiple * Noise(accel), TremorOfGravity * gravity), MostOfGravity * gravity);
        for (int at = 0; at < still.Length; at++)
        {
            still[at] &= accel[at].Scatter < limit;
        }
    }

    // A turn about the vertical leaves the force as it is, and a steady one has no scatter either.
    private static void KeepUnturned(bool[] still, Window[] gyro)
    {
        double noise = Noise(gyro);
        Vec3 bias = gyro.Where((window, at) => still[at] && window.Scatter <= NoiseMultiple * noise)
            .Select(window => window.Mean).ToArray().Median();
        double[] rates = [.. gyro.Select(window => double.Hypot((window.Mean - bias).Length, window.Scatter))];
        double limit = Math.Max(NoiseMultiple * noise, TremorOfTurns * rates.Where(double.IsFinite).Quantile(0.98));
        for (int at = 0; at < still.Length; at++)
        {
            still[at] &= rates[at] <= limit + 1e-9;
        }
    }

    private static double Noise(Window[] windows) =>
        windows.Select(window => window.Scatter).Where(double.IsFinite).Quantile(0.05);

    /// <summary>A window for each block that one can start at. Absent readings are passed over.</summary>
    private static Window[]? Windows(Vec3[]? readings, int blockRows)
    {
        if (readings is null)
        {
            return null;
        }

        var windows = new Window[readings.Length / blockRows - WindowBlocks + 1];
        for (int at = 0; at < windows.Length; at++)
        {
            windows[at] = Window.Of(readings.AsSpan(at * blockRows, WindowBlocks * blockRows));
        }

        return windows;
    }

    private static IEnumerable<(int Start, int End)> Runs(bool[] still)
    {
        for (int start = Array.IndexOf(still, true); start >= 0;)
        {
            int end = Array.IndexOf(still, false, start) is >= 0 and var found ? found : still.Length;
            yield return (start, end);
            start = Array.IndexOf(still, true, end);
        }
    }

    // The outermost blocks may hold the very end of one movement and the start of the next.
    private static Rest RestOf(RawImu raw, int start, int end, int blockRows, double stepS)
    {
        Range inner = (start + blockRows)..(end - blockRows);
        Window accel = raw.Accel is null ? default : Window.Of(raw.Accel.AsSpan(inner));
        Window gyro = raw.Gyro is null ? default : Window.Of(raw.Gyro.AsSpan(inner));
        return new Rest(inner.Start.Value, inner.End.Value, (end - start) * stepS, accel.Mean, gyro.Mean, gyro.Scatter);
    }

    private readonly record struct Window(Vec3 Mean, double Scatter)
    {
        public static Window Of(ReadOnlySpan<Vec3> readings)
        {
            (Vec3 mean, double squares, int count) = (Vec3.Zero, 0, 0);
            foreach (Vec3 reading in readings)
            {
                if (reading.IsFinite)
                {
                    Vec3 off = reading - mean;
                    mean += off / ++count;
                    squares += off.Dot(reading - mean);
                }
            }

            return count < 2 ? new(Vec3.NaN, double.NaN) : new(mean, Math.Sqrt(squares / count));
        }
    }
}
