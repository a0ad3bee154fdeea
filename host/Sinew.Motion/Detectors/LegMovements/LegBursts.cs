using Sinew.Motion.Detectors.Features;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Detectors.LegMovements;

/// <summary>A stretch in which a leg moves.</summary>
/// <param name="PeakMps2">The largest value of whatever the rule watches.</param>
internal readonly record struct LegBurst(double StartS, double EndS, double PeakMps2)
{
    public double DurationS => EndS - StartS;
}

/// <summary>Cuts one leg's readings into bursts.</summary>
internal abstract class LegBursts
{
    /// <summary>The burst that has begun and is not yet known to be over.</summary>
    public LegBurst? Open { get; private set; }

    /// <summary>A burst is over after so long without movement.</summary>
    protected abstract double QuietS { get; }

    /// <summary>Whether a burst is as long as a leg movement is.</summary>
    public abstract bool Counts(LegBurst burst);

    /// <summary>The burst that is now known to be over, if any.</summary>
    public LegBurst? Next(Vec3 accelMps2, double atS)
    {
        if (Movement(accelMps2, atS) is { } now)
        {
            Open = Open is { } open ? new(open.StartS, now.EndS, Math.Max(open.PeakMps2, now.PeakMps2)) : now;
        }

        return atS - Open?.EndS > QuietS ? Close() : null;
    }

    public LegBurst? Close()
    {
        (LegBurst? closed, Open) = (Open, null);
        return closed;
    }

    /// <summary>The instant or epoch that ends with this reading, if the leg moved in it.</summary>
    protected abstract LegBurst? Movement(Vec3 accelMps2, double atS);
}

/// <summary>Any quick change of the reading's vector, so that a foot that only turns is seen too.</summary>
internal sealed class VectorBursts : LegBursts
{
    // About ten times a chip's noise in this band.
    private const double LeastMps2 = 0.25;

    // Sleep scoring takes 0.5 to 10 s of EMG, but a slow release shows nothing here.
    private const double ShortestS = 0.2, LongestS = 10;

    private readonly CausalLowPass _quick = new(cutoffHz: 6, AccelFrame.RateHz);
    private readonly CausalLowPass _slow = new(cutoffHz: 1, AccelFrame.RateHz);

    // A leg that is drawn up and held shows nothing until it is let go.
    protected override double QuietS => 2;

    public override bool Counts(LegBurst burst) => burst.DurationS is >= ShortestS and <= LongestS;

    protected override LegBurst? Movement(Vec3 accelMps2, double atS) =>
        (_quick.Next(accelMps2) - _slow.Next(accelMps2)).Length is > LeastMps2 and var changeMps2
            ? new(atS, atS, changeMps2)
            : null;
}

/// <summary>Niazmand's (2012) rule: one to four epochs of 2 s in a row in which the activity value is high.</summary>
internal sealed class EpochBursts : LegBursts
{
    private const int EpochFrames = 2 * AccelFrame.RateHz;
    private const double EpochS = EpochFrames * AccelFrame.StepS;
    private const int MostEpochs = 4;

    // His 1.2, read as the sum of the positive values among an epoch's 40 samples.
    private const double LeastMeanG = 1.2 / 40;

    private readonly CausalLowPass _smoothed = new(cutoffHz: 8, AccelFrame.RateHz);
    private readonly ActivityValue _activity = new(AccelFrame.RateHz);
    private double _sumG;
    private int _frames;

    protected override double QuietS => EpochS;

    public override bool Counts(LegBurst burst) => Math.Round(burst.DurationS / EpochS) <= MostEpochs;

    protected override LegBurst? Movement(Vec3 accelMps2, double atS)
    {
        _sumG += double.MaxNumber(0, _activity.Next(_smoothed.Next(accelMps2)));
        if (++_frames < EpochFrames)
        {
            return null;
        }

        (double meanG, _sumG, _frames) = (_sumG / EpochFrames, 0, 0);
        return meanG > LeastMeanG ? new(atS - EpochS, atS, meanG * World.GravityMps2) : null;
    }
}
