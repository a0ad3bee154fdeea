using Sinew.Motion.Detectors.Features;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Detectors.Freezing;

/// <summary>Mean squares of a leg's acceleration by band, in (m/s²)². None depends on the mounting.</summary>
/// <param name="Trembling">3 to 8 Hz, the freeze band of the Moore-Bächlin index.</param>
/// <param name="Stepping">0.5 to 3 Hz, its locomotor band.</param>
/// <param name="Swing">0.3 to 1.2 Hz: the stride itself, without its harmonics.</param>
/// <param name="Lift">The part of the swing that lies along the leg's usual vertical.</param>
internal readonly record struct Powers(double Trembling, double Stepping, double Swing, double Lift)
{
    public static Powers operator +(Powers a, Powers b) =>
        new(a.Trembling + b.Trembling, a.Stepping + b.Stepping, a.Swing + b.Swing, a.Lift + b.Lift);

    public static Powers operator *(Powers a, double scale) =>
        new(a.Trembling * scale, a.Stepping * scale, a.Swing * scale, a.Lift * scale);
}

/// <param name="Evenness">The trembling in the window's quieter half over that in all of it: 0 for one blow.</param>
internal readonly record struct LegWindow(Powers Mean, double Evenness);

/// <summary>One leg's band powers over the last few seconds, kept in ticks of a tenth of a second.</summary>
internal sealed class LegPowers
{
    private const int TickFrames = AccelFrame.RateHz / 10;
    private const int QuickTicks = 12, SlowTicks = 24;

    // A lost packet is passed over, since starting afresh blinds the leg for seconds.
    private const int LongestGapFrames = AccelFrame.RateHz / 4;

    private readonly BandPass _trembling = new(3, 8), _stepping = new(0.5, 3), _swing = new(0.3, 1.2);
    private readonly Inclination _vertical = new(cutoffHz: 0.2);
    private readonly Window<Powers> _ticks = new(SlowTicks);
    private Powers _sum;
    private int _frames, _silentFrames;

    /// <summary>Over about one stride. Null until the sensor has been heard for that long.</summary>
    public LegWindow? Quick { get; private set; }

    /// <summary>Over about two.</summary>
    public LegWindow? Slow { get; private set; }

    /// <summary>True when a tick is complete.</summary>
    public bool Add(Vec3 accelMps2)
    {
        _silentFrames = accelMps2.IsFinite ? 0 : Math.Min(_silentFrames + 1, LongestGapFrames + 1);
        if (_silentFrames == LongestGapFrames)
        {
            Forget();
        }

        if (_silentFrames > 0)
        {
            return false;
        }

        _sum += Filtered(accelMps2);
        if (++_frames < TickFrames)
        {
            return false;
        }

        _ticks.Add(_sum * (1.0 / TickFrames));
        (_sum, _frames) = (default, 0);
        (Quick, Slow) = (Over(QuickTicks), Over(SlowTicks));
        return true;
    }

    public void Forget()
    {
        Filtered(Vec3.NaN);
        _ticks.Clear();
        (_sum, _frames, Quick, Slow) = (default, 0, null, null);
    }

    private static Powers MeanOf(ReadOnlySpan<Powers> ticks)
    {
        Powers sum = default;
        foreach (Powers tick in ticks)
        {
            sum += tick;
        }

        return sum * (1.0 / ticks.Length);
    }

    private LegWindow? Over(int count)
    {
        if (_ticks.Count < count)
        {
            return null;
        }

        ReadOnlySpan<Powers> ticks = _ticks.Values[^count..];
        (Powers earlier, Powers later) = (MeanOf(ticks[..(count / 2)]), MeanOf(ticks[(count / 2)..]));
        Powers mean = (earlier + later) * 0.5;
        return new LegWindow(mean, Math.Min(earlier.Trembling, later.Trembling) / mean.Trembling);
    }

    private Powers Filtered(Vec3 accelMps2)
    {
        _vertical.Add(accelMps2);
        Vec3 swingMps2 = _swing.Next(accelMps2);
        double liftMps2 = swingMps2.Dot(_vertical.GravityMps2.Normalized());
        return new Powers(
            _trembling.Next(accelMps2).LengthSquared,
            _stepping.Next(accelMps2).LengthSquared,
            swingMps2.LengthSquared,
            liftMps2 * liftMps2);
    }
}
