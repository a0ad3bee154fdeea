using Sinew.Motion.Geometry;
using static Sinew.Core.Tests.Orientation.Bench;

namespace Sinew.Core.Tests.Orientation;

public class MagnetometerTests
{
    private static readonly Quat SlightTurn = Quat.AboutZ(10 * Degree);

    /// <summary>Each is wrong mainly in one way. The slight turn, too small to notice alone, would mislead.</summary>
    private static readonly Dictionary<string, Vec3> BentFieldsUt = new()
    {
        ["strength"] = SlightTurn.Rotate(EarthFieldUt * 1.2),
        ["dip"] = (SlightTurn * Quat.AboutX(12 * Degree)).Rotate(EarthFieldUt),
        ["direction"] = Quat.AboutZ(30 * Degree).Rotate(EarthFieldUt),
    };

    [Theory]
    [InlineData("strength", false)]
    [InlineData("strength", true)]
    [InlineData("dip", false)]
    [InlineData("dip", true)]
    [InlineData("direction", false)]
    [InlineData("direction", true)]
    public void A_bent_field_is_flagged_and_not_followed(string fault, bool moving)
    {
        var bench = new Bench(moving ? AfterRest(Tumbling) : Still);
        bench.Run(20);
        bench.WorldFieldUt = _ => BentFieldsUt[fault];
        Assert.InRange(bench.Run(20), 0, 1);
        Assert.True(bench.Filter.IsMagneticallyDisturbed);
        bench.WorldFieldUt = _ => EarthFieldUt;
        Assert.InRange(bench.Run(3), 0, 1);
        Assert.False(bench.Filter.IsMagneticallyDisturbed);
    }

    [Fact]
    public void A_magnet_that_moves_with_the_sensor_is_flagged_and_not_followed()
    {
        var bench = new Bench(AfterRest(Tumbling));
        bench.Run(20);
        bench.HardIronUt = new Vec3(30, 0, 20);
        Assert.InRange(bench.Run(30), 0, 3);
        Assert.True(bench.Filter.IsMagneticallyDisturbed);
    }

    [Fact]
    public void No_field_can_tilt_the_estimate()
    {
        var without = new Bench(Tumbling) { WorldFieldUt = null };
        var bent = new Bench(Tumbling) { WorldFieldUt = t => EarthFieldUt + new Vec3(t, 9 * Math.Sin(t), t * t / 20) };
        for (int second = 0; second < 60; second++)
        {
            without.Run(1);
            bent.Run(1);
            Vec3 apart = without.Estimate.RotateBack(Vec3.UnitZ) - bent.Estimate.RotateBack(Vec3.UnitZ);
            Assert.InRange(apart.Length, 0, 1e-5);
        }
    }

    [Theory]
    [InlineData(true, 45)]
    [InlineData(false, 75)]
    public void A_new_steady_field_is_accepted_in_time(bool moving, double seconds)
    {
        var bench = new Bench(moving ? Tumbling : Still);
        bench.Run(30);
        bench.WorldFieldUt = _ => Quat.AboutZ(40 * Degree).Rotate(new Vec3(0, 30, -25));
        bench.Run(seconds);
        Assert.False(bench.Filter.IsMagneticallyDisturbed);
        Assert.InRange(bench.ErrorDeg, 39, 41);
    }

    [Fact]
    public void A_start_beside_steel_is_soon_forgotten()
    {
        var bench = new Bench(Tumbling) { WorldFieldUt = t => EarthFieldUt + Vec3.UnitX * (t < 3 ? 30 : 0) };
        Assert.InRange(bench.Run(3), 45, 180);
        bench.Run(22);
        Assert.InRange(bench.Run(10), 0, 4);
    }

    [Theory]
    [InlineData(1e-6)]
    [InlineData(0.02)]
    [InlineData(1e3)]
    public void The_unit_of_the_field_does_not_matter(double unitsPerUt)
    {
        static Vec3 Field(double timeS) => timeS is > 10 and < 15 ? BentFieldsUt["strength"] : EarthFieldUt;
        var microtesla = new Bench(Tumbling) { WorldFieldUt = Field };
        var other = new Bench(Tumbling) { WorldFieldUt = Field, FieldUnitsPerUt = unitsPerUt };
        microtesla.Run(20);
        other.Run(20);
        Assert.InRange((microtesla.Estimate * other.Estimate.Inverse).AngleRad / Degree, 0, 0.01);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(100)]
    public void Any_rate_of_readings_will_do(int samplesPerField)
    {
        var bench = new Bench(Tumbling) { SamplesPerField = samplesPerField };
        bench.Run(20);
        Assert.InRange(bench.Run(20), 0, 1.5);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.03)]
    public void The_lag_of_the_readings_is_learned(double lagS)
    {
        var bench = new Bench(timeS => Tumbling(3 * timeS)) { FieldLagS = lagS };
        bench.Run(60);
        Assert.InRange(bench.Filter.MagnetometerLagS, lagS - 0.004, lagS + 0.004);
    }
}
