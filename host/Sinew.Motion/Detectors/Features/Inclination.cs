using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Detectors.Features;

/// <summary>
/// Which way is up for a sensor, from its accelerometer alone: what is left when movement is smoothed away.
/// </summary>
/// <param name="cutoffHz">Lower is steadier and later. Niazmand (2012) takes 0.5 Hz for the trunk.</param>
internal sealed class Inclination(double cutoffHz, double rateHz = AccelFrame.RateHz)
{
    private readonly CausalLowPass _smoothed = new(cutoffHz, rateHz);

    /// <summary>In the sensor's frame; NaN while it is silent.</summary>
    public Vec3 GravityMps2 { get; private set; } = Vec3.NaN;

    public void Add(Vec3 accelMps2) => GravityMps2 = _smoothed.Next(accelMps2);

    /// <summary>0 as in the stand, 90 when level, and 180 for an arm overhead.</summary>
    public double FromDeg(Vec3 upright) => Vec3.AngleDeg(upright, GravityMps2);
}
