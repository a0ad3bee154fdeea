using MathNet.Numerics.Statistics;
using Sinew.Motion;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;
using static System.FormattableString;

namespace Sinew.Files.Import;

/// <summary>Catches readings in the wrong units, which would otherwise give confident nonsense.</summary>
internal static class Plausibility
{
    // Twice the range of common gyros.
    private const double FastestTurnRadPerS = 70;
    private const double SlowestStepS = 0.5;
    private const int MostRowsJudged = 20_000;

    // A hand's own acceleration can average 1 m/s² over a second, but not over many: its speed is bounded.
    private const double BriefS = 1, LastingS = 10;

    // Far beyond the widest gyros and impact accelerometers, which reach 4,000 °/s and 400 g.
    private const double WildTurnRadPerS = 150, WildForceMps2 = 9000, WildOverUsual = 100;

    /// <summary>Refuses what looks like another unit. Where the unit was stated, it only notes it.</summary>
    public static void Check(ImuTrack track, Channel? gyro, Channel? accel, List<string> notes)
    {
        if (gyro is { HasUnit: false })
        {
            double turnRadPerS = SizeAtQuantile(track.GyroRadPerS!, 0.99);
            string? doubt = turnRadPerS > FastestTurnRadPerS ? Invariant($"reach {turnRadPerS:G4}")
                : TiltCheck.LooksLikeDegrees(track, gyro.Clock.StepS) ? "turn far faster than the sensor tilts"
                : null;
            if (doubt is not null)
            {
                throw new InputException($"{gyro} {doubt}, so they look like degrees a second; "
                    + "give --gyro-unit deg/s, or --gyro-unit rad/s if they are radians.");
            }
        }

        if (gyro is not null && TiltCheck.TimesTooSlow(track, gyro.Clock.StepS) is { } times)
        {
            notes.Add(Invariant($"{gyro} turn about {times:G2} times slower than the sensor tilts; check their unit ")
                + "and that of the time, which --gyro-unit and --time-unit give.");
        }

        if (accel is not null && DoubtOf(accel, hasGyro: gyro is not null) is var (problem, isGrave))
        {
            notes.Add(isGrave ? throw new InputException($"{accel} {problem}") : $"{accel} {problem}");
        }
    }

    /// <summary>
    /// The few rows, such as -9999, that no sensor could read and that dwarf the rest, whatever their unit.
    /// </summary>
    public static int[] WildRows(Vec3[] readings, Quantity quantity)
    {
        double most = quantity == Quantity.Gyro ? WildTurnRadPerS : WildForceMps2;
        if (quantity == Quantity.Mag || !Array.Exists(readings, reading => reading.LengthSquared > most * most))
        {
            return [];
        }

        // Raw counts and degrees are large too, but movement rises to its peaks over several rows.
        double least = Math.Max(most, WildOverUsual * SizeAtQuantile(readings, 0.9));
        int[] wild = [.. Enumerable.Range(0, readings.Length).Where(row => readings[row].Length > least)];
        double peak = readings.Max(reading => reading.Length <= least ? reading.Length : 0);
        return wild.Length <= 1 + readings.Length / 100 && wild.All(row => readings[row].Length > 10 * peak)
            ? wild
            : [];
    }

    /// <summary>Of the readings that are there, or of so many spread evenly over a long track.</summary>
    public static double SizeAtQuantile(IReadOnlyList<Vec3> readings, double quantile)
    {
        // An odd stride does not fall in step with a channel that fills every second or fourth row.
        int stride = (readings.Count / MostRowsJudged) | 1;
        return Enumerable.Range(0, (readings.Count + stride - 1) / stride).Select(each => readings[each * stride])
            .Where(reading => reading.IsFinite).Select(reading => reading.Length).Quantile(quantile);
    }

    /// <summary>
    /// Without a gyro nothing is integrated, so gravity-free acceleration has its uses. Gravity of the wrong size
    /// then shows as a mean that lasts.
    /// </summary>
    private static (string Problem, bool IsGrave)? DoubtOf(Channel accel, bool hasGyro)
    {
        (Vec3[] readings, double stepS) = (accel.Vectors!, accel.Clock.StepS);
        double size = SizeAtQuantile(readings, 0.5);
        bool isLong = readings.Length * stepS >= 2 * BriefS && stepS <= SlowestStepS;
        (double brief, double lasting) = size is >= 4 and <= 50 || !isLong
            ? (size, size)
            : (SizeOfMeans(readings, BriefS / stepS), SizeOfMeans(readings, LastingS / stepS));
        string about = Invariant($"are about {size:G3} in size, so they");
        return (brief, lasting) switch
        {
            _ when size is > 29 and < 35 && !accel.HasUnit && SizeAtQuantile(readings, 0.25) > 25 =>
                ($"{about} look like ft/s²; if so, add (ft/s2) to their names.", false),
            _ when size is >= 4 and <= 50 || double.IsNaN(size) => null,
            ( > 0.75 and < 1.5, > 0.4) when !accel.HasUnit => (
                $"{about} look like g; give --accel-unit g, or --gravity-removed if they are m/s² without gravity.",
                hasGyro || isLong),
            _ when size > 50 && accel.HasUnit =>
                (Invariant($"are about {size:G3} m/s² in size; check their unit."), false),
            _ when size > 50 && (hasGyro || (brief > 50 && lasting > 25)) => (
                $"{about} look like raw counts or mg; give --accel-unit mg, or scale them with \"sinew calibrate\".",
                hasGyro || isLong),
            _ when size < 4 => (
                accel.HasUnit || !hasGyro
                    ? $"{about} seem to lack gravity; give the raw acceleration, or confirm it with --gravity-removed."
                    : $"{about} lack gravity or are in g; give --gravity-removed or --accel-unit g.",
                hasGyro),
            _ => null,
        };
    }

    /// <summary>The median size of the means of even blocks, each of at least so many rows if there are.</summary>
    private static double SizeOfMeans(Vec3[] readings, double rows)
    {
        Vec3[] known = [.. readings.Where(reading => reading.IsFinite && reading != Vec3.Zero)];
        double blocks = Math.Max(1, Math.Floor(known.Length / rows));
        return known.Chunk(Math.Max(1, (int)Math.Ceiling(known.Length / blocks)))
            .Select(block => Vec3.Sum(block).Length / block.Length).Median();
    }
}
