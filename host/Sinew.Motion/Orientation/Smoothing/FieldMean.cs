using MathNet.Numerics.Statistics;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Orientation.Smoothing;

/// <summary>A block's mean magnetic field in the levelled frame, in units of the recording's usual strength.</summary>
/// <param name="Field">NaN in a block without a reading.</param>
/// <param name="PerDelay">How much of that is error, for each second by which the magnetometer lags the gyro.</param>
/// <param name="Attitude">From the sensor to the levelled frame, in the middle of the block.</param>
/// <param name="RateRadPerS">The mean rate in the sensor's frame, without bias.</param>
internal readonly record struct FieldMean(Vec3 Field, Vec3 PerDelay, Quat Attitude, Vec3 RateRadPerS)
{
    /// <summary>A stronger field is cut down to this, so that its size cannot make up for its small weight.</summary>
    private const double Strongest = 5;

    public bool IsRead => Field.IsFinite;

    /// <summary>The field as it would read if the heading were right: all of its level part to the north.</summary>
    public static Vec3 Northed(Vec3 field) => new(0, Math.Sqrt(field.X * field.X + field.Y * field.Y), field.Z);

    /// <param name="levelled">From the sensor to the levelled frame, at every sample.</param>
    /// <param name="tolerance">A larger misfit in most of the recording starts a search for gross hard iron.</param>
    public static FieldMean[] Of(DividedTrack track, GyroError[] gyroErrors, Quat[] levelled, double tolerance)
    {
        FieldMean[] means = AverageAll(Vec3.Zero, out double strength);
        return GrossIron.Find(means, tolerance) is { } iron ? AverageAll(iron * strength, out _) : means;

        FieldMean[] AverageAll(Vec3 offset, out double strength)
        {
            FieldMean[] found =
                [.. gyroErrors.Select((error, at) => Average(track, at, error.BiasRadPerS, offset, levelled))];
            strength = found.Where(mean => mean.IsRead).Select(mean => mean.Field.Length).Median();
            foreach (ref FieldMean mean in found.AsSpan())
            {
                double unit = Math.Max(strength, mean.Field.Length / Strongest);
                mean = mean with { Field = mean.Field / unit, PerDelay = mean.PerDelay / unit };
            }

            return found;
        }
    }

    /// <summary>
    /// The strength and dip that have the closest third of the recording around them. Unlike a median, this finds the
    /// Earth's field even when most of the recording is disturbed in ways that vary.
    /// </summary>
    public static Vec3 Usual(FieldMean[] means)
    {
        Vec3[] fields = [.. means.Where(mean => mean.IsRead).Select(mean => Northed(mean.Field))];
        Vec3[] voters = Thinned(fields, 500);
        return Thinned(fields, 60).MinBy(
            candidate => voters.Select(voter => (voter - candidate).LengthSquared).Quantile(1.0 / 3));
    }

    public static T[] Thinned<T>(T[] values, int most) =>
        [.. values.Where((_, index) => index % (values.Length / most + 1) == 0)];

    private static FieldMean Average(DividedTrack track, int index, Vec3 biasRadPerS, Vec3 offset, Quat[] levelled)
    {
        (Readings readings, Block block) = (track.Readings, track.Blocks[index]);
        Vec3 sum = Vec3.Zero, perDelay = Vec3.Zero;
        int count = 0;
        for (int sample = block.First + 1; sample <= block.Last && !block.IsGap; sample++)
        {
            // A repeated reading is stale, unless the sensor has not moved since.
            Vec3 field = readings.Field(sample);
            if (field.IsFinite && (track.Rest[index] || field != readings.Field(sample - 1)))
            {
                field -= offset;
                sum += levelled[sample].Rotate(field);
                perDelay += levelled[sample].Rotate((readings.GyroRadPerS(sample) - biasRadPerS).Cross(field));
                count++;
            }
        }

        Quat middle = levelled[(block.First + block.Last + 1) / 2];
        return new(count > 0 ? sum / count : Vec3.NaN, perDelay / count, middle, block.GyroRadPerS - biasRadPerS);
    }
}
