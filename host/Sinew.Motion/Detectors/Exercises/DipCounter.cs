using Sinew.Motion.Body;
using Sinew.Motion.Detectors.Features;
using Sinew.Motion.Geometry;

namespace Sinew.Motion.Detectors.Exercises;

/// <summary>The trunk went down and came up again, while a limb turned away and back.</summary>
/// <param name="SwingDeg">How far that limb turned.</param>
/// <param name="BothLeaveDeg">How far it and its twin went away from upright: the lesser of the two.</param>
/// <param name="TrunkTurnDeg">From the top to the bottom, as is the forearm's.</param>
/// <param name="TrunkTiltDeg">From upright at the top; NaN if that is not known, as is the forearm's.</param>
internal readonly record struct Dip(
    double SwingDeg, double BothLeaveDeg, double DepthM, double TrunkTurnDeg, double ForearmTurnDeg,
    double TrunkTiltDeg, double LowForearmTiltDeg);

/// <summary>
/// Counts an exercise that is a dip. The limb's angle, which does not drift, times each repetition; the trunk's height
/// is integrated only within it, between two instants at which the trunk is at rest and equally high.
/// </summary>
/// <param name="twin">The other side's limb, or else the same one.</param>
internal abstract class DipCounter(Exercise exercise, Segment limb, Segment twin, Segment forearm, RepetitionLog log)
    : IDetector
{
    private const int FramesPerSample = 5;
    private const double StepS = FramesPerSample * AccelFrame.StepS;
    private const double LongestS = 6;
    private const double LeastSwingDeg = 35;

    // Shares of the swing: the limb returns to where it set out, and at either end it all but stands still.
    private const double LeastReturn = 0.75, MostEndChangePerSample = 0.01;

    // Longer within a tenth of the bottom is sitting or lying.
    private const double BottomShare = 0.1, LongestBottomS = 1.3;

    // Running and jumping dip too, and swing the limbs.
    private const double FlightMps2 = 0.3 * World.GravityMps2;

    private const double CutoffHz = 2, FilterDelayS = 0.11;

    private readonly Inclination _limb = new(CutoffHz), _twin = new(CutoffHz);
    private readonly Inclination _trunk = new(CutoffHz), _forearm = new(CutoffHz);
    private readonly Window<Sample> _samples = new((int)(LongestS / StepS));
    private long _frames;

    public void Add(AccelFrame frame)
    {
        _limb.Add(frame[limb]);
        _twin.Add(frame[twin]);
        _trunk.Add(frame[ExerciseKind.Trunk]);
        _forearm.Add(frame[forearm]);
        if (frame[ExerciseKind.Trunk].Length < FlightMps2)
        {
            _samples.Clear();
        }

        if (++_frames % FramesPerSample != 0)
        {
            return;
        }

        var sample =
            new Sample(_limb.GravityMps2.Normalized(), _twin.GravityMps2, _trunk.GravityMps2, _forearm.GravityMps2);
        _samples.Add(sample);
        if (!(sample.Limb + sample.TrunkMps2 + sample.ForearmMps2).IsFinite)
        {
            _samples.Clear();
        }
        else if (Excursion(_samples.Values) is var (start, bottom)
            && Count(_samples.Values[start..], bottom - start, frame))
        {
            _samples.Clear();
            _samples.Add(sample);
        }
    }

    public void Pause(double atS) => _samples.Clear();

    /// <summary>1 for the full range of the movement; null if the dip is not this exercise.</summary>
    protected abstract double? FormOf(Dip dip);

    /// <summary>Where the limb set out and where it turned, if it has just come back.</summary>
    private static (int Start, int Bottom)? Excursion(ReadOnlySpan<Sample> samples)
    {
        int bottom = 0;
        for (int index = 1; index < samples.Length; index++)
        {
            bool isFurther = samples[index].Limb.Dot(samples[^1].Limb) < samples[bottom].Limb.Dot(samples[^1].Limb);
            bottom = isFurther ? index : bottom;
        }

        double swingDeg = ApartDeg(samples, bottom, samples.Length - 1), stillDeg = MostEndChangePerSample * swingDeg;
        if (swingDeg < LeastSwingDeg || swingDeg - ApartDeg(samples, bottom, samples.Length - 2) > stillDeg)
        {
            return null;
        }

        int start = bottom;
        while (start > 0 && (ApartDeg(samples, bottom, start) < LeastReturn * swingDeg
            || ApartDeg(samples, bottom, start - 1) - ApartDeg(samples, bottom, start) > stillDeg))
        {
            start--;
        }

        bool hasReturned = ApartDeg(samples, start, samples.Length - 1) <= (1 - LeastReturn) * swingDeg;
        return hasReturned && BottomS(samples[start..], bottom - start, swingDeg) <= LongestBottomS
            ? (start, bottom)
            : null;
    }

    private static double BottomS(ReadOnlySpan<Sample> samples, int bottom, double swingDeg)
    {
        int count = 0;
        for (int index = 0; index < samples.Length; index++)
        {
            count += ApartDeg(samples, bottom, index) <= BottomShare * swingDeg ? 1 : 0;
        }

        return count * StepS;
    }

    private static double ApartDeg(ReadOnlySpan<Sample> samples, int first, int second) =>
        Vec3.AngleDeg(samples[first].Limb, samples[second].Limb);

    /// <summary>How far the trunk is below its two ends at the bottom. Gravity and bias leave with the mean.</summary>
    private static double DepthM(ReadOnlySpan<Sample> samples, int bottom)
    {
        double meanMps2 = 0;
        foreach (Sample sample in samples)
        {
            meanMps2 += sample.TrunkMps2.Length / samples.Length;
        }

        (double speedMps, double heightM, double bottomM) = (0, 0, 0);
        for (int index = 0; index < samples.Length; index++)
        {
            speedMps += (samples[index].TrunkMps2.Length - meanMps2) * StepS;
            heightM += speedMps * StepS;
            bottomM = index == bottom ? heightM : bottomM;
        }

        return heightM * (bottom + 1) / samples.Length - bottomM;
    }

    /// <summary>Negative towards upright. While that is unknown, any turn counts as away from it.</summary>
    private static double LeavesDeg(Vec3 upright, Vec3 top, Vec3 low) => upright.IsFinite
        ? Vec3.AngleDeg(upright, low) - Vec3.AngleDeg(upright, top)
        : Vec3.AngleDeg(top, low);

    private bool Count(ReadOnlySpan<Sample> samples, int bottom, AccelFrame frame)
    {
        (Sample low, Sample top) = (samples[bottom], samples[^1]);
        var dip = new Dip(
            Vec3.AngleDeg(low.Limb, top.Limb),
            double.MinNumber(
                LeavesDeg(frame.Upright(limb), top.Limb, low.Limb),
                LeavesDeg(frame.Upright(twin), top.TwinMps2, low.TwinMps2)),
            DepthM(samples, bottom),
            Vec3.AngleDeg(low.TrunkMps2, top.TrunkMps2),
            Vec3.AngleDeg(low.ForearmMps2, top.ForearmMps2),
            Vec3.AngleDeg(frame.Upright(ExerciseKind.Trunk), top.TrunkMps2),
            Vec3.AngleDeg(frame.Upright(forearm), low.ForearmMps2));
        if (FormOf(dip) is not { } form)
        {
            return false;
        }

        double endS = frame.AtS - FilterDelayS;
        log.Add(exercise, limb, (endS - (samples.Length - 1) * StepS, endS), form, frame.AtS);
        return true;
    }

    private readonly record struct Sample(Vec3 Limb, Vec3 TwinMps2, Vec3 TrunkMps2, Vec3 ForearmMps2);
}

/// <summary>The thighs come towards level. Where upright is known, the trunk ends so and the arms are raised.</summary>
internal sealed class SquatCounter(Segment thigh, Segment otherThigh, Segment forearm, RepetitionLog log)
    : DipCounter(Exercise.Squat, thigh, otherThigh, forearm, log)
{
    private const double FullSwingDeg = 85;

    // On a stepper or on stairs, one thigh straightens while the other bends.
    private const double LeastBothShare = 0.5;

    protected override double? FormOf(Dip dip) =>
        dip is { DepthM: >= 0.15, TrunkTurnDeg: <= 60, TrunkTiltDeg: not > 40, LowForearmTiltDeg: not < 45 }
        && dip.BothLeaveDeg >= LeastBothShare * dip.SwingDeg
            ? dip.SwingDeg / FullSwingDeg
            : null;
}

/// <summary>The upper arm swings over a forearm that stays planted, under a trunk that hardly turns.</summary>
internal sealed class PushUpCounter(Segment upperArm, Segment forearm, RepetitionLog log)
    : DipCounter(Exercise.PushUp, upperArm, twin: upperArm, forearm, log)
{
    private const double FullSwingDeg = 75;

    // Arms that are raised in a squat turn in one piece.
    private const double MostForearmShare = 0.74;

    protected override double? FormOf(Dip dip) =>
        dip is { DepthM: >= 0.08, TrunkTurnDeg: <= 30, TrunkTiltDeg: not < 50 }
        && dip.ForearmTurnDeg <= MostForearmShare * dip.SwingDeg
            ? dip.SwingDeg / FullSwingDeg
            : null;
}
