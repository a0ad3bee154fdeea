using Sinew.Motion.Geometry;
using Sinew.Simulator.Bodies.Curves;
using Sinew.Simulator.Bodies.Mechanics;

namespace Sinew.Simulator.Bodies.Moves;

/// <summary>How a riser spares the right leg. The default spares neither.</summary>
/// <param name="ExtraLeftShare">What the left foot carries beyond half of the feet's load.</param>
/// <param name="RightAheadM">How far the right foot stands ahead of the left.</param>
/// <param name="TurnLeftDeg">The pelvis's turn at the deepest lean.</param>
internal readonly record struct Sparing(double ExtraLeftShare, double RightAheadM, double TurnLeftDeg);

/// <summary>
/// From sitting upright to the neutral stand: the trunk leans until the feet can take the weight, and the knees then
/// extend. The pelvis's forward travel follows from balance.
/// </summary>
internal sealed class ChairRise : IMove
{
    private const double SeatedFeetShare = 0.18;
    private const int Rounds = 6;

    // How far forward the centre of pressure gets, in foot lengths.
    private const double MidFoot = 0.42;

    // As fractions of the whole rise.
    private const double UnloadingStarts = 0.17;
    private const double PelvisStarts = 0.27;
    private const double SeatOff = 0.38;
    private const double DeepestLean = 0.42;
    private const double NearlyUpright = 0.8;

    private readonly double _extraLeftShare;
    private readonly double _turnPerLean;
    private readonly Spline _leanDeg;
    private readonly GroundPath _path;

    /// <param name="leanDeg">The deepest lean. A slower rise has less momentum, and needs more.</param>
    public ChairRise(double durationS, double leanDeg, Sparing sparing = default)
    {
        DurationS = durationS;
        Feet = new ChairPose(-sparing.RightAheadM / 2, sparing.RightAheadM / 2);
        (_extraLeftShare, _turnPerLean) = (sparing.ExtraLeftShare, sparing.TurnLeftDeg / leanDeg);
        _leanDeg = Spline.Through(
            knotSpacingS: 0.04,
            (0, 0),
            (DeepestLean * durationS, leanDeg),
            (NearlyUpright * durationS, 0.12 * leanDeg),
            (durationS, 0));

        var knots = new Knots(PelvisStarts * durationS, durationS, spacingS: 0.06);
        var balance = new Balance(knots, ChairPose.SeatedHipsM, Vec3.Zero, SupportAt);
        _path = balance.Guess(timeS => ChairPose.SeatedHipsM * (1 - Ease.Step(timeS, knots.StartS, durationS)));
        for (int round = 0; round < Rounds; round++)
        {
            _path = balance.Improve(this, _path);
        }
    }

    public double DurationS { get; }

    public ChairPose Feet { get; }

    public Frame[] PoseAt(double timeS)
    {
        double leanRad = double.DegreesToRadians(_leanDeg.At(timeS));
        double bend = 1 - Ease.Step(timeS / DurationS, PelvisStarts, 1);
        return Feet.At(bend, _path.At(timeS), leanRad, _turnPerLean * leanRad);
    }

    public Support SupportAt(double timeS)
    {
        double done = timeS / DurationS, loaded = Ease.Load(done, UnloadingStarts, SeatOff);
        double feetShare = double.Lerp(SeatedFeetShare, 1, loaded);
        double leftShare = 0.5 + _extraLeftShare * (loaded - Ease.Load(done, NearlyUpright, 1));
        double along = double.Lerp(Sole.Standing, MidFoot, Ease.Bump(done, SeatOff, NearlyUpright + 0.1));
        return new(new(feetShare * leftShare, along), new(feetShare - feetShare * leftShare, along));
    }

    /// <summary>The hands leave the thighs and swing forward, while the back rounds and the eyes stay ahead.</summary>
    public UpperPosture PostureAt(double timeS)
    {
        double seated = 1 - Ease.Step(timeS / DurationS, PelvisStarts, 1), leanDeg = _leanDeg.At(timeS);
        var arm = new ArmPosture(
            new Vec3(12, -8, 15) * seated + new Vec3(0.9, -0.1, 0) * leanDeg,
            ElbowDeg: 50 * seated + 0.3 * leanDeg,
            PronationDeg: 70 * seated - 0.5 * leanDeg,
            RadialDeg: -5 * seated,
            WristFlexionDeg: -15 * seated + 0.4 * leanDeg);
        return new(new(6 * seated + 0.15 * leanDeg, 0, 0), new(-4 * seated - 0.5 * leanDeg, 0, 0), arm, arm);
    }
}
