using CsCheck;
using Sinew.Motion.Detectors.Features;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Tests.Detectors;

public class FeatureTests
{
    private const int RateHz = 20;

    private static readonly Gen<Quat> Mountings = Gen.Select(
        Gen.Double[-3, 3], Gen.Double[-3, 3], Gen.Double[-3, 3], (x, y, z) =>
            Quat.FromRotationVector(new Vec3(x, y, z)));

    [Fact]
    public void The_activity_value_is_unknown_for_a_second_and_then_zero_at_rest_in_any_mounting() =>
        Mountings.Holds(mounting =>
    {
        var activity = new ActivityValue(RateHz);

        double[] values =
            [.. Enumerable.Repeat(mounting.Rotate(World.RestingForceMps2), 2 * RateHz).Select(activity.Next)];

        Assert.Equal([.. Enumerable.Repeat(double.NaN, RateHz - 1), .. new double[RateHz + 1]], values);
    });

    [Theory]
    [InlineData(0, 1, 0.4)]
    [InlineData(1, 0, 0.02)]
    public void It_sees_movement_along_gravity_and_hardly_any_across(double across, double along, double rangeG)
    {
        double[] values = Activity(new Vec3(across, 0, along), hz: 1);

        Assert.Equal(rangeG, values.Max() - values.Min(), 0.002);
    }

    [Fact]
    public void The_noise_calibration_silences_the_sensor_that_it_was_taken_from()
    {
        var random = new Random(1);
        Vec3[] still = [.. Enumerable.Range(0, 60 * RateHz).Select(_ => new Vec3(0, 0, 9.3 + random.NextDouble()))];

        double noiseG = still.Select(new ActivityValue(RateHz, noiseG: 0).Next).ToArray().Skip(RateHz).Max(Math.Abs);

        Assert.InRange(noiseG, 0.05, 0.08);
        Assert.All(still.Select(new ActivityValue(RateHz, noiseG).Next).ToArray().Skip(RateHz),
            value => Assert.Equal(0, value));
    }

    [Fact]
    public void All_four_estimators_find_the_frequency_of_a_sine() => Gen.Double[1, 6].Holds(hz =>
        Assert.All(Estimates(Activity(Vec3.UnitZ, hz)), estimateHz => Assert.Equal(hz, estimateHz, 0.15)), cases: 40);

    [Fact]
    public void Silence_has_no_frequency() => Assert.Equal(new double[4], Estimates(new double[40]));

    [Fact]
    public void Inclination_follows_a_tilt_and_not_a_shake() => Mountings.Holds(
        mounting =>
        {
            var inclination = new Inclination(cutoffHz: 0.5);
            for (int frame = 0; frame < 600; frame++)
            {
                Vec3 worldMps2 = World.RestingForceMps2 + Vec3.UnitX * 3 * Math.Sin(frame * 0.3);
                inclination.Add(mounting.Rotate(Quat.AboutY(frame < 200 ? 0 : Math.PI / 3).Rotate(worldMps2)));
            }

            Assert.Equal(60, inclination.FromDeg(mounting.Rotate(Vec3.UnitZ)), 1.0);
        },
        cases: 20);

    private static double[] Estimates(double[] values) =>
    [
        Frequency.ByPeaks(values, RateHz), Frequency.ByTemplates(values, RateHz), Frequency.ByFft(values, RateHz),
        Frequency.ByPowerDensity(values, RateHz),
    ];

    /// <summary>Of a sine of 0.2 g.</summary>
    private static double[] Activity(Vec3 direction, double hz) =>
    [
        .. Enumerable.Range(0, 11 * RateHz)
            .Select(
                index => (Vec3.UnitZ + direction * 0.2 * Math.Sin(Math.Tau * hz * index / RateHz)) * World.GravityMps2)
            .Select(new ActivityValue(RateHz, noiseG: 0).Next)
            .ToArray()[RateHz..],
    ];
}
