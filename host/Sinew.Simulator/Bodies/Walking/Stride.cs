using Sinew.Motion.Body;
using Sinew.Motion.Geometry;
using Sinew.Simulator.Bodies.Curves;
using Sinew.Simulator.Bodies.Mechanics;
using Sinew.Simulator.Bodies.Moves;

namespace Sinew.Simulator.Bodies.Walking;

/// <summary>A foot leaving the ground or meeting it.</summary>
/// <param name="AnkleOverM">The point of the ground under the ankle while the foot is flat.</param>
/// <param name="Vigour">How marked the push-off or heel strike is: 1 in full walking.</param>
internal readonly record struct Footfall(double TimeS, Vec3 AnkleOverM, double HeadingRad, double Vigour);

/// <summary>A foot's way from flat to flat: rolling over the forefoot, swinging, and landing heel first.</summary>
internal sealed class Stride
{
    private const double HeelRiseLastsS = 0.285;
    private const double HeelRollLastsS = 0.1;
    private const double SwingInversionRad = 0.09;
    private const double SwingToeOutRad = 0.08;

    private readonly Spline _toesDownDeg;

    /// <param name="courseRad">The body's direction of travel at heel strike.</param>
    public Stride(Side side, Footfall toeOff, Footfall strike, double courseRad)
    {
        (Side, ToeOff, Strike, CourseRad) = (side, toeOff, strike, courseRad);
        _toesDownDeg = Spline.Through(
            knotSpacingS: 0.02,
            Rising(0),
            Rising(0.3),
            Rising(0.6),
            Rising(0.85),
            Rising(1),
            (SwingTimeS(0.17), 62 * toeOff.Vigour),
            (SwingTimeS(0.7), -11),
            (strike.TimeS, -16 * strike.Vigour),
            (FlatS, 0));

        (double, double) Rising(double fraction) =>
            (HeelRiseS + fraction * HeelRiseLastsS, 41.5 * toeOff.Vigour * Math.Pow(fraction, 3));
    }

    public Side Side { get; }

    public Footfall ToeOff { get; }

    public Footfall Strike { get; }

    public double CourseRad { get; }

    public double HeelRiseS => ToeOff.TimeS - HeelRiseLastsS;

    public double FlatS => Strike.TimeS + HeelRollLastsS;

    public bool IsSwinging(double timeS) => timeS > ToeOff.TimeS && timeS < Strike.TimeS;

    public double SwingTimeS(double fraction) => double.Lerp(ToeOff.TimeS, Strike.TimeS, fraction);

    /// <summary>The foot while it is on the ground.</summary>
    public Frame Planted(double timeS) => timeS <= ToeOff.TimeS ? PushingOff(timeS) : Landed(timeS);

    public Frame PushingOff(double timeS) => Rolling(ToeOff, Figure.ForefootM, timeS);

    public Frame Landed(double timeS) => Rolling(Strike, Figure.HeelM, timeS);

    /// <summary>The foot's orientation in the air, where it also turns out and inverts a little.</summary>
    public Quat SwingRotation(double timeS)
    {
        double outward = Side.OutwardSign() * Ease.Bump(timeS, ToeOff.TimeS, Strike.TimeS);
        double turned = Ease.Step(timeS, ToeOff.TimeS, Strike.TimeS);
        double headingRad = double.Lerp(ToeOff.HeadingRad, Strike.HeadingRad, turned) + SwingToeOutRad * outward;
        return Quat.AboutZ(headingRad) * Pitch(timeS) * Quat.AboutX(-SwingInversionRad * outward);
    }

    private Quat Pitch(double timeS) => Quat.AboutY(double.DegreesToRadians(_toesDownDeg.At(timeS)));

    private Frame Rolling(in Footfall place, Vec3 pivotM, double timeS)
    {
        Quat heading = Quat.AboutZ(place.HeadingRad);
        Quat rotation = heading * Pitch(timeS);
        return new(place.AnkleOverM + heading.Rotate(pivotM with { Z = 0 }) - rotation.Rotate(pivotM), rotation);
    }
}
