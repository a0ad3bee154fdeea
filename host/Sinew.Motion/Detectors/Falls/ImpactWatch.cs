using Sinew.Motion.Detectors.Features;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Detectors.Falls;

/// <summary>A jolt, with gravity in the sensor's frame before and after it (NaN if the sensor was silent).</summary>
/// <param name="FromS">The oldest reading that it rests on.</param>
/// <param name="LoadG">The greatest size of the acceleration around the jolt.</param>
internal sealed record Impact(
    double FromS, double OnsetS, double AtS, double JoltG, double LoadG, Vec3 BeforeMps2, Vec3 AfterMps2)
{
    public double TurnDeg => Vec3.AngleDeg(BeforeMps2, AfterMps2);
}

/// <summary>
/// Finds one sensor's impacts, each two seconds after it. The jolt is the distance of the acceleration from where
/// gravity has lately been: a blow from the side counts in full, which the acceleration's size would halve.
/// Silences are cut out of those seconds, since a fall may well knock a node off the air.
/// </summary>
internal sealed class ImpactWatch(double leastJoltG)
{
    // In a longer silence the wearer has time to lie down or get up at leisure.
    private const double LongestGapS = 10;

    private const int FramesBefore = 5 * AccelFrame.RateHz / 2, FramesAfter = 2 * AccelFrame.RateHz;
    private const int PostureFrames = AccelFrame.RateHz, PeakFrames = AccelFrame.RateHz;
    private const int BlowFrames = AccelFrame.RateHz / 5;

    // Less than this is one phase of a running step, not a posture.
    private const int LeastPostureFrames = AccelFrame.RateHz / 4;

    // The body's own stop is slower than this. What is faster depends on the strap and on the sensor's rate.
    private const double BodyHz = 5;
    private const double GravityHz = 0.7;
    private const double GravityLagS = Biquad.ButterworthDamping / (Math.Tau * GravityHz);
    private const double OnsetDeg = 10;

    private readonly CausalLowPass _body = new(BodyHz, AccelFrame.RateHz);
    private readonly Inclination _gravity = new(GravityHz);
    private readonly Window<Moment> _moments = new(FramesBefore + 1 + FramesAfter);

    /// <summary>When the last known reading came.</summary>
    public double HeardAtS { get; private set; } = double.NegativeInfinity;

    public Impact? Next(double atS, Vec3 accelMps2)
    {
        _gravity.Add(accelMps2);
        Vec3 bodyMps2 = _body.Next(accelMps2);
        if (!accelMps2.IsFinite)
        {
            return null;
        }

        if (atS - HeardAtS > LongestGapS)
        {
            Forget();
        }

        double joltG = (bodyMps2 - _gravity.GravityMps2).Length / World.GravityMps2;
        _moments.Add(new Moment(atS, accelMps2, _gravity.GravityMps2, joltG, bodyMps2.Length / World.GravityMps2));
        HeardAtS = atS;
        return ImpactIn(_moments.Values);
    }

    /// <summary>
    /// The impacts whose two seconds are not over, as they look so far. They come again if the sensor does.
    /// </summary>
    public IEnumerable<Impact> Waiting() => Enumerable.Range(1, _moments.IsFull ? FramesAfter : 0)
        .Select(later => ImpactIn(_moments.Values[later..])).OfType<Impact>();

    private void Forget()
    {
        _moments.Clear();
        while (!_moments.IsFull)
        {
            _moments.Add(new Moment(double.NaN, Vec3.NaN, Vec3.NaN, double.NaN, double.NaN));
        }
    }

    /// <summary>The one that has <see cref="FramesBefore"/> moments before it, if there is one.</summary>
    private Impact? ImpactIn(ReadOnlySpan<Moment> moments)
    {
        Moment peak = moments[FramesBefore];
        if (!(peak.JoltG >= leastJoltG && IsPeak(moments)))
        {
            return null;
        }

        Vec3 beforeMps2 = Posture(moments[..(FramesBefore - BlowFrames)], fromEnd: false);
        Vec3 afterMps2 = Posture(moments[Math.Min(FramesBefore + BlowFrames, moments.Length)..], fromEnd: true);
        double fromS = FirstHeardS(moments);
        double onsetS = Math.Max(fromS, TippedS(moments[..(FramesBefore + 1)], beforeMps2));
        return new Impact(fromS, onsetS, peak.AtS, peak.JoltG, PeakLoadG(moments), beforeMps2, afterMps2);
    }

    private static double FirstHeardS(ReadOnlySpan<Moment> moments)
    {
        int first = 0;
        while (double.IsNaN(moments[first].AtS))
        {
            first++;
        }

        return moments[first].AtS;
    }

    private static bool IsPeak(ReadOnlySpan<Moment> moments)
    {
        double joltG = moments[FramesBefore].JoltG;
        for (int away = 1; away <= PeakFrames; away++)
        {
            if (moments[FramesBefore - away].JoltG >= joltG
                || (FramesBefore + away < moments.Length && moments[FramesBefore + away].JoltG > joltG))
            {
                return false;
            }
        }

        return true;
    }

    private static double PeakLoadG(ReadOnlySpan<Moment> moments)
    {
        double loadG = 0;
        int end = Math.Min(FramesBefore + PeakFrames / 2, moments.Length);
        foreach (Moment moment in moments[(FramesBefore - PeakFrames / 2)..end])
        {
            loadG = double.MaxNumber(loadG, moment.LoadG);
        }

        return loadG;
    }

    /// <summary>The mean of the known readings farthest from the impact: it makes do with what there is.</summary>
    private static Vec3 Posture(ReadOnlySpan<Moment> moments, bool fromEnd)
    {
        (Vec3 sumMps2, int count) = (Vec3.Zero, 0);
        for (int index = 0; index < moments.Length && count < PostureFrames; index++)
        {
            if (moments[fromEnd ? ^(index + 1) : index].AccelMps2 is { IsFinite: true } accelMps2)
            {
                (sumMps2, count) = (sumMps2 + accelMps2, count + 1);
            }
        }

        return count >= LeastPostureFrames ? sumMps2 / count : Vec3.NaN;
    }

    /// <summary>When the body left its former posture, on its way to the impact that ends the moments.</summary>
    private static double TippedS(ReadOnlySpan<Moment> moments, Vec3 beforeMps2)
    {
        int first = moments.Length - 1;
        while (first > 0 && Vec3.AngleDeg(beforeMps2, moments[first - 1].GravityMps2) > OnsetDeg)
        {
            first--;
        }

        return moments[first].AtS - GravityLagS;
    }

    private readonly record struct Moment(double AtS, Vec3 AccelMps2, Vec3 GravityMps2, double JoltG, double LoadG);
}
