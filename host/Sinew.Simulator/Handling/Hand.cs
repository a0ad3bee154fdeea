using Sinew.Motion.Geometry;
using Sinew.Simulator.Bodies.Curves;
using Sinew.Simulator.Sensing;

namespace Sinew.Simulator.Handling;

/// <summary>
/// What a node feels in a hand that lifts it, turns it and sets it down, step after step. It starts flat on a table,
/// and stays where its last step leaves it.
/// </summary>
internal sealed class Hand : IImuSource
{
    private const double LiftM = 0.08;
    private const double DifferenceS = 1e-3;
    private const double TremorHz = 8;

    private readonly List<double> _startsS = [];
    private readonly List<Step> _steps = [];

    /// <summary>The field at an instant, east-north-up. By default 48 µT, dipping 65°.</summary>
    public Func<double, Vec3> FieldUt { get; set; } = _ => new Vec3(0, 20.3, -43.5);

    /// <summary>How far the node trembles and sways all the time. 0 is a node that rests on something solid.</summary>
    public double TremorRad { get; set; }

    public double DurationS { get; private set; }

    /// <summary>Node to world after the last step.</summary>
    public Quat Last { get; private set; } = Quat.Identity;

    public bool HasMagnetometer => true;

    public Hand Hold(double seconds) => Add(Vec3.Zero, Vec3.Zero, 0, seconds);

    /// <summary>Lifts the node and turns it the short way, with the detour that a wrist makes.</summary>
    public Hand TurnTo(Quat toWorld, double seconds, Vec3 detourRad = default) =>
        Add((toWorld * Last.Inverse).ToRotationVector(), detourRad, LiftM, seconds);

    /// <summary>Slides the node round on the table, anticlockwise from above.</summary>
    public Hand Spin(double angleRad, double seconds) => Add(Vec3.UnitZ * angleRad, Vec3.Zero, 0, seconds);

    public ImuSignal At(double timeS)
    {
        (Quat before, double beforeM) = PoseAt(timeS - DifferenceS);
        (Quat now, double nowM) = PoseAt(timeS);
        (Quat after, double afterM) = PoseAt(timeS + DifferenceS);
        double liftMps2 = (beforeM - 2 * nowM + afterM) / (DifferenceS * DifferenceS);
        return new ImuSignal(
            (before.Inverse * after).ToRotationVector() / (2 * DifferenceS),
            now.RotateBack(World.RestingForceMps2 + Vec3.UnitZ * liftMps2),
            now.RotateBack(FieldUt(timeS)));
    }

    private Hand Add(Vec3 turnWorldRad, Vec3 detourRad, double liftM, double seconds)
    {
        _startsS.Add(DurationS);
        _steps.Add(new Step(DurationS, DurationS + seconds, Last, turnWorldRad, detourRad, liftM));
        DurationS += seconds;
        Last = (Quat.FromRotationVector(turnWorldRad) * Last).Normalized();
        return this;
    }

    private (Quat ToWorld, double HeightM) PoseAt(double timeS)
    {
        int found = _startsS.BinarySearch(timeS);
        Step step = _steps[Math.Max(0, found < 0 ? ~found - 1 : found)];
        double done = Ease.Step(timeS, step.StartS, step.EndS), bump = Ease.Bump(timeS, step.StartS, step.EndS);
        double phase = Math.Tau * TremorHz * timeS;
        Vec3 tremor = new(Math.Sin(phase), Math.Sin(0.83 * phase), Math.Sin(1.19 * phase));
        Vec3 sway = new(Math.Sin(0.031 * phase), Math.Sin(0.043 * phase), Math.Sin(0.023 * phase));
        return (
            Quat.FromRotationVector(step.DetourRad * bump + (tremor + 10 * sway) * TremorRad)
                * Quat.FromRotationVector(step.TurnWorldRad * done) * step.From,
            step.LiftM * bump);
    }

    private sealed record Step(double StartS, double EndS, Quat From, Vec3 TurnWorldRad, Vec3 DetourRad, double LiftM);
}
