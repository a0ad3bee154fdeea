using Sinew.Motion.Body;
using Sinew.Motion.Geometry;
using Sinew.Simulator.Bodies.Curves;

namespace Sinew.Simulator.Bodies.Walking;

/// <summary>The walking pelvis's orientation: along the route, turning, listing and tilting with each step.</summary>
internal sealed class PelvisSway
{
    // List and tilt are smaller than a real pelvis's, because for the loads the whole trunk goes along.
    private const double RotationDeg = 6;
    private const double ListDeg = 2;
    private const double TiltDeg = 0.4;

    private readonly Spline _headingRad;
    private readonly Spline _rollRad;
    private readonly Spline _pitchRad;

    public PelvisSway(Footsteps steps)
    {
        // The landing leg's hip is ahead at heel strike, and high in mid-stance.
        _headingRad = Curve(steps.Strides[^1].CourseRad, stride =>
            [Key(stride, 0, -stride.Side.OutwardSign() * RotationDeg, stride.CourseRad)]);
        _rollRad = Curve(0, stride => [Key(stride, 0.27, stride.Side.OutwardSign() * ListDeg)]);
        _pitchRad = Curve(0, stride => [Key(stride, -0.15, TiltDeg), Key(stride, 0.12, -TiltDeg)]);

        static (double, double) Key(Stride stride, double sinceStrikeS, double angleDeg, double aboutRad = 0) =>
            (stride.Strike.TimeS + sinceStrikeS, aboutRad + stride.Strike.Vigour * double.DegreesToRadians(angleDeg));

        Spline Curve(double endRad, Func<Stride, (double, double)[]> keys) => Spline.Through(
            knotSpacingS: 0.08,
            [(steps.Strides[0].HeelRiseS, 0), .. steps.Strides.SelectMany(keys), (steps.DurationS - 0.3, endRad)]);
    }

    public Quat At(double timeS) =>
        Quat.AboutZ(_headingRad.At(timeS)) * Quat.AboutY(_pitchRad.At(timeS)) * Quat.AboutX(_rollRad.At(timeS));
}
