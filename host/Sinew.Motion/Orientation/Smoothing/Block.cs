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

    /// <summary>The variance, in rad², of the turn that the samples miss by being sparse or clipped.</summary>
    public double MissedTurnVariance { get; private init; }

    /// <summary>The same for the integral of specific force, in (m/s)².</summary>
    public double MissedSpeedVariance { get; private init; }

    public bool GyroMayHaveClipped { get; private init; }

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

    /// <summary>The block after a border, or else the one before it; null if neither was measured.</summary>
    public static int? MeasuredBeside(Block[] blocks, int border) =>
        border < blocks.Length && !blocks[border].IsGap ? border
        : border > 0 && !blocks[border - 1].IsGap ? border - 1
        : null;

    private static Block Summarise(Readings readings, int first, int last)
    {
        Tally gyro = default, accel = default;
        for (int sample = first + 1; sample <= last; sample++)
        {
            // A change from one reading to the next may have come a little early or late; in a hole, much more so.
            // The accelerometer is doubted less, because most of its changes are vibration that cancels.
            double stepS = readings.StepS(sample);
            double doubtS = Math.Min(0.1 * stepS, 0.001) + 0.3 * Math.Max(stepS - readings.TypicalStepS, 0);
            gyro.Add(readings.GyroRadPerS(sample), readings.GyroRadPerS(sample - 1), doubtS);
            accel.Add(readings.AccelMps2(sample), readings.AccelMps2(sample - 1), doubtS / 3);
            gyro.Clipped += readings.GyroMayHaveClipped(sample) ? readings.GyroRadPerS(sample).Length * stepS : 0;
            accel.Clipped += readings.AccelMayHaveClipped(sample) ? readings.AccelMps2(sample).Length * stepS : 0;
        }

        return new Block(first, last, Math.Max(readings.TimeS(last) - readings.TimeS(first), 1e-6))
        {
            GyroRadPerS = gyro.Mean,
            AccelMps2 = accel.Mean,
            GyroVariance = gyro.Variance,
            AccelVariance = accel.Variance,
            MissedTurnVariance = gyro.MissedVariance,
            MissedSpeedVariance = accel.MissedVariance,
            GyroMayHaveClipped = gyro.Clipped > 0,
        };
    }

    /// <summary>Running sums of one sensor's readings.</summary>
    private struct Tally
    {
        /// <summary>About this much again is thought to lie beyond the end of the range.</summary>
        private const double ClippedShare = 0.5;

        private Vec3 _sum;
        private double _squares;
        private double _sparseVariance;
        private int _count;

        /// <summary>The integral of the readings' size while they clip.</summary>
        public double Clipped { get; set; }

        public readonly Vec3 Mean => _sum / _count;

        public readonly double Variance => Math.Max(_squares / _count - Mean.LengthSquared, 0);

        public readonly double MissedVariance => _sparseVariance + ClippedShare * ClippedShare * Clipped * Clipped;

        public void Add(Vec3 reading, Vec3 before, double doubtS)
        {
            _sum += reading;
            _squares += reading.LengthSquared;
            _sparseVariance += (reading - before).LengthSquared * doubtS * doubtS;
            _count++;
        }
    }
}
