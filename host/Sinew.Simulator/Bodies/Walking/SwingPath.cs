using Sinew.Motion.Body;
using Sinew.Motion.Geometry;
using Sinew.Simulator.Bodies.Curves;
using Sinew.Simulator.Bodies.Mechanics;
using Sinew.Simulator.Bodies.Moves;

namespace Sinew.Simulator.Bodies.Walking;

/// <summary>
/// A leg's way through the air, laid out as the ankle's horizontal offset from the hip and the knee's angle. A path
/// laid out in space would snap the knee as the leg nears full reach, just before heel strike.
/// </summary>
internal sealed class SwingPath
{
    private const double OutwardM = 0.015;
    private const double OutwardInTurnMPerRad = 0.06;
    private const double ForefootLiftM = 0.06;

    // Reaching a little further late in the swing makes the heel come down from above rather than skim.
    private const double LateReachM = 0.008;

    private readonly Stride _stride;
    private readonly Vec3 _outwardM;
    private readonly Vec3 _aheadM;

    // X and Y are the offset in metres, Z is the knee's angle in radians.
    private readonly Flight _flight;
    private readonly Spline _extraKneeRad;

    public SwingPath(Stride stride, Func<double, Frame> pelvisAt)
    {
        _stride = stride;
        _outwardM = Bow(stride);
        _aheadM = Quat.AboutZ(stride.CourseRad).Rotate(LateReachM * Vec3.UnitX);
        _flight = new Flight(
            stride.ToeOff.TimeS,
            timeS => Shape(stride.PushingOff(timeS), timeS),
            stride.Strike.TimeS,
            timeS => Shape(stride.Landed(timeS), timeS));

        // Least jerk alone would drag the foot. A short step has less heel rise to lift it, so its knee stays bent.
        double vigour = (stride.ToeOff.Vigour + stride.Strike.Vigour) / 2;
        _extraKneeRad = Spline.Through(
            knotSpacingS: 0.018,
            (stride.ToeOff.TimeS, 0),
            Reaching(stride.SwingTimeS(0.3), double.Lerp(55, 50, vigour)),
            Reaching(stride.SwingTimeS(0.62), double.Lerp(55, 44, vigour)),
            (stride.Strike.TimeS, 0));

        Vec3 Shape(Frame foot, double timeS)
        {
            Vec3 legM = foot.OriginM - Figure.HipM(pelvisAt(timeS), stride.Side);
            return legM with { Z = Figure.KneeRad(legM.Length) };
        }

        (double, double) Reaching(double timeS, double kneeDeg) =>
            (timeS, double.DegreesToRadians(kneeDeg) - _flight.At(timeS).Z);
    }

    public (Frame Foot, double KneeRad) At(double timeS, Vec3 hipM)
    {
        double arch = Ease.Bump(timeS, _stride.ToeOff.TimeS, _stride.Strike.TimeS);
        double reaching = Ease.Bump(timeS, _stride.SwingTimeS(0.5), _stride.Strike.TimeS);
        Vec3 shape = _flight.At(timeS) + arch * _outwardM + reaching * _aheadM;
        Vec3 offsetM = shape with { Z = 0 };
        Quat rotation = _stride.SwingRotation(timeS);

        // At first the knee is well bent, and serves only to lift the forefoot clear.
        double ankleHeightM = arch * ForefootLiftM * _stride.ToeOff.Vigour - rotation.Rotate(Figure.ForefootM).Z;
        double kneeRad = double.Lerp(
            Figure.KneeRad((offsetM with { Z = hipM.Z - ankleHeightM }).Length),
            shape.Z + _extraKneeRad.At(timeS),
            Ease.Step(timeS, _stride.SwingTimeS(0.13), _stride.SwingTimeS(0.6)));

        double dropM = Figure.HipHeightM(Vec3.Zero, offsetM, kneeRad);
        return (new Frame(hipM + offsetM - dropM * Vec3.UnitZ, rotation), kneeRad);
    }

    /// <summary>A swing bows outwards, and more so on the outside of a turn, to get round the other foot.</summary>
    private static Vec3 Bow(Stride stride)
    {
        int outward = stride.Side.OutwardSign();
        double inwardTurnRad = Math.Max(0, outward * (stride.ToeOff.HeadingRad - stride.Strike.HeadingRad));
        Quat midway = Quat.AboutZ((stride.ToeOff.HeadingRad + stride.Strike.HeadingRad) / 2);
        return midway.Rotate(outward * (OutwardM + OutwardInTurnMPerRad * inwardTurnRad) * Vec3.UnitY);
    }
}
