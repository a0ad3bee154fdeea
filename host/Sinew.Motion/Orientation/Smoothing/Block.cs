using Sinew.Motion.Geometry;

namespace Sinew.Motion.Orientation.Smoothing;

/// <summary>
/// About a tenth of a second from sample <see cref="First"/> to sample <see cref="Last"/>, where the next block
/// starts. The smoother has one state a block. A gap is a block of its own, with nothing measured.
/// </summary>
internal readonly record struct Block(int First, int Last, double DurationS)
{
    private const double TargetS = 0.1;

    public bool IsGap { get; private init; }

    /// <summary>The mean gyro reading, bias included.</summary>
    public Vec3 GyroRadPerS { get; private init; }

    public Vec3 AccelMps2 { get; private init; }

    /// <summary>The mean square of the gyro readings about their mean.</summary>
    public double GyroVariance { get; private init; }

    /// <summary>The mean square of the accelerometer readings about their mean.</summary>
    public double AccelVariance { get; private init; }

    /// <summary>The sum of squares of each step's change in rate times its length: how coarse the sampling is.</summary>
    public double TurnRoughnessRad2 { get; private init; }

    /// <summary>The same for specific force, in (m/s)².</summary>
    public double ForceRoughness { get; private init; }

    /// <summary>The angle turned while the gyro may have been clipping.</summary>
    public double ClippedTurnRad { get; private init; }

    /// <summary>The speed gained while the accelerometer may have been clipping.</summary>
    public double ClippedSpeedMps { get; private init; }

    public static Block[] Divide(Readings readings)
    {
        var blocks = new List<Block>();
        for (int first = 0, last = 1; last < readings.Count; last++)
        {
            double durationS = readings.TimeS(last) - readings.TimeS(first);
            if (readings.FollowsGap(last))
            {
                blocks.Add(new Block(first, last, durationS) { IsGap = true });
                first = last;
            }
            else if (durationS > TargetS - 0.4 * readings.TypicalStepS || last + 1 == readings.Count
                || readings.FollowsGap(last + 1))
            {
                blocks.Add(Summarise(readings, first, last));
                first = last;
            }
        }

        return [.. blocks];
    }

    private static Block Summarise(Readings readings, int first, int last)
    {
        // The flag does not say which sensor clipped, but none does below 250 deg/s or 2 g, less its offset.
        const double LowestClippedRadPerS = 4, LowestClippedMps2 = 17;

        Vec3 gyroSum = Vec3.Zero, accelSum = Vec3.Zero;
        double gyroSquares = 0, accelSquares = 0, turnRoughness = 0, forceRoughness = 0, turnRad = 0, speedMps = 0;
        for (int sample = first + 1; sample <= last; sample++)
        {
            (Vec3 gyro, Vec3 accel) = (readings.GyroRadPerS(sample), readings.AccelMps2(sample));
            double stepS = readings.StepS(sample);
            gyroSum += gyro;
            accelSum += accel;
            gyroSquares += gyro.LengthSquared;
            accelSquares += accel.LengthSquared;
            turnRoughness += (gyro - readings.GyroRadPerS(sample - 1)).LengthSquared * stepS * stepS;
            forceRoughness += (accel - readings.AccelMps2(sample - 1)).LengthSquared * stepS * stepS;
            if (readings.IsClipped(sample))
            {
                turnRad += gyro.Length > LowestClippedRadPerS ? gyro.Length * stepS : 0;
                speedMps += accel.Length > LowestClippedMps2 ? accel.Length * stepS : 0;
            }
        }

        int count = last - first;
        return new Block(first, last, Math.Max(readings.TimeS(last) - readings.TimeS(first), 1e-6))
        {
            GyroRadPerS = gyroSum / count,
            AccelMps2 = accelSum / count,
            GyroVariance = Math.Max(gyroSquares / count - (gyroSum / count).LengthSquared, 0),
            AccelVariance = Math.Max(accelSquares / count - (accelSum / count).LengthSquared, 0),
            TurnRoughnessRad2 = turnRoughness,
            ForceRoughness = forceRoughness,
            ClippedTurnRad = turnRad,
            ClippedSpeedMps = speedMps,
        };
    }
}
