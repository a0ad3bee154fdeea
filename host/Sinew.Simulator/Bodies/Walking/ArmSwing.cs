using Sinew.Motion.Body;
using Sinew.Motion.Geometry;
using Sinew.Simulator.Bodies.Curves;
using Sinew.Simulator.Bodies.Mechanics;

namespace Sinew.Simulator.Bodies.Walking;

/// <summary>
/// The upper body in walking. The trunk turns and lists against the pelvis, the neck takes most of the rest away, and
/// each arm goes with the other side's leg, every joint a little later than the one above it.
/// </summary>
internal sealed class ArmSwing(Footsteps steps)
{
    // The rhythm ends this long before the move, so that it can be read late by as much.
    private const double QuarterStrideS = 0.27;
    private const double EasesS = 1.3;

    // 1 as the left foot lands in full walking, and -1 as the right one does.
    private readonly Spline _rhythm = Spline.Through(
        knotSpacingS: 0.08,
        [
            (steps.Strides[0].HeelRiseS, 0),
            .. steps.Strides.Select(stride => (stride.Strike.TimeS, stride.Side.OutwardSign() * stride.Strike.Vigour)),
            (steps.DurationS - QuarterStrideS, 0),
        ]);

    public UpperPosture At(double timeS)
    {
        double walking = Ease.Step(timeS, 0, EasesS) - Ease.Step(timeS, steps.DurationS - EasesS, steps.DurationS);
        double now = _rhythm.At(timeS), soon = _rhythm.At(timeS - 0.06), late = _rhythm.At(timeS - QuarterStrideS);

        // Slow, and out of step with the gait, so that no two strides are alike.
        double wander = walking * Math.Sin(1.3 * timeS);
        return new(
            LumbarDeg: new(3 * walking + 2 * now * now, -3.5 * late, 9 * now),
            NeckDeg: new(-3 * walking - 1.5 * now * now, 1.2 * late, -2.5 * now + 3 * wander),
            Arm(forward: -1),
            Arm(forward: 1));

        ArmPosture Arm(int forward) => new(
            new Vec3(-2, -8, 5) * walking + forward * new Vec3(17 * now, 2.5 * soon, 4 * late),
            ElbowDeg: 30 * walking + 15 * forward * soon,
            PronationDeg: 15 * walking + forward * (9 * late + 7 * wander),
            RadialDeg: -4 * walking + 4 * forward * late,
            WristFlexionDeg: 6 * walking + 3 * forward * soon + 2 * wander);
    }
}
