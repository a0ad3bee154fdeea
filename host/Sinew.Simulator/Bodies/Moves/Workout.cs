using Sinew.Motion.Geometry;
using Sinew.Simulator.Bodies.Curves;
using Sinew.Simulator.Bodies.Mechanics;

namespace Sinew.Simulator.Bodies.Moves;

/// <summary>A set of jumping jacks. The body all but takes off twice in each, though its feet stay in place.</summary>
internal sealed record JumpingJacks(int Count, double PeriodS) : IMove
{
    private const double SweepDeg = 165;

    // Two harmonics, in g, that give a hard landing and a flat flight.
    private const double FirstG = 1.25, SecondG = 0.35;

    // One period to start bouncing, and one to stop.
    public double DurationS => (Count + 2) * PeriodS;

    public Frame[] PoseAt(double timeS)
    {
        double radPerS = 2 * Math.Tau / PeriodS, phaseRad = radPerS * timeS;
        double bouncing = Ease.Step(timeS, 0, PeriodS) - Ease.Step(timeS, DurationS - PeriodS, DurationS);
        double waveG = FirstG * (1.1 + Math.Cos(phaseRad)) + SecondG / 4 * Math.Cos(2 * phaseRad);
        double sunkM = bouncing * waveG * World.GravityMps2 / (radPerS * radPerS);
        return Figure.Squat(Figure.KneeRad(Figure.LegLengthM(0) - sunkM));
    }

    public Support SupportAt(double timeS) => Support.Even(1, Sole.Standing);

    public UpperPosture PostureAt(double timeS)
    {
        double raised = Math.Pow(Math.Sin(Math.PI * Math.Clamp(timeS / PeriodS - 1, 0, Count)), 2);
        var arm = new ArmPosture { ShoulderDeg = new(0, -SweepDeg * raised, 0) };
        return new UpperPosture { Left = arm, Right = arm };
    }
}

/// <summary>The fists come up, punch straight ahead in turn, the left first, and go down again.</summary>
internal sealed record Punches(int Count, double PunchS) : IMove
{
    private const double GuardS = 1.5, BetweenS = 0.3;

    public double DurationS => 2 * GuardS + Count * (PunchS + BetweenS);

    public Frame[] PoseAt(double timeS) => Figure.Squat(kneeRad: 0);

    public Support SupportAt(double timeS) => Support.Even(1, Sole.Standing);

    public UpperPosture PostureAt(double timeS)
    {
        double guard = Ease.Step(timeS, 0, 1) - Ease.Step(timeS, DurationS - 1, DurationS);
        int punch = Math.Clamp((int)((timeS - GuardS) / (PunchS + BetweenS)), 0, Count - 1);
        double reach = Ease.Bump(timeS - GuardS - punch * (PunchS + BetweenS), 0, PunchS);
        (double left, double right) = punch % 2 == 0 ? (reach, 0.0) : (0.0, reach);
        return new UpperPosture { LumbarDeg = new(0, 0, 15 * (right - left)), Left = Arm(left), Right = Arm(right) };

        // The wrist travels on a level line, a little below the shoulder.
        ArmPosture Arm(double extended)
        {
            ArmPosture up = PlanarArm.To(aheadM: 0.27 + 0.31 * extended, belowM: 0.05);
            return new(guard * up.ShoulderDeg, guard * up.ElbowDeg, PronationDeg: 60 * extended, 0, 0);
        }
    }
}

/// <summary>One squat, during which the arms come forward.</summary>
internal sealed record DeepSquat(double DurationS, double KneeDeg) : IMove
{
    public Frame[] PoseAt(double timeS)
    {
        double kneeRad = double.DegreesToRadians(KneeDeg) * Down(timeS);
        return Figure.Squat(kneeRad, pelvisAheadM: -0.05 * kneeRad * kneeRad, leanRad: 0.3 * kneeRad);
    }

    public Support SupportAt(double timeS) => Support.Even(1, Sole.Standing);

    public UpperPosture PostureAt(double timeS)
    {
        var arm = new ArmPosture { ShoulderDeg = new(115 * Down(timeS), 0, 0) };
        return new UpperPosture { Left = arm, Right = arm };
    }

    private double Down(double timeS) => Ease.Bump(timeS, 0, DurationS);
}

/// <summary>
/// One push-up, from and to the top. The body turns in one piece about the ankles, and the wrists stay where they are.
/// The floor counts as a seat.
/// </summary>
internal sealed record PushUp(double DurationS) : IMove
{
    private const double TopRad = 1.21, BottomRad = 1.38;
    private const double AnklesAboveFloorM = 0.15;

    // Under the lower ribs, where the forearms stay near upright.
    private const double WristsBehindShouldersM = 0.17;

    private static readonly Frame[] Straight = Figure.Squat(kneeRad: 0);
    private static readonly Vec3 AnklesM = new(0, 0, Figure.Sizes.AnkleHeightM);
    private static readonly double ShouldersM = Figure.LegLengthM(0) + Figure.Sizes.TrunkLengthM;

    public Frame[] PoseAt(double timeS)
    {
        Quat lean = Quat.AboutY(LeanRad(timeS));
        var plank = new Frame(AnklesAboveFloorM * Vec3.UnitZ - lean.Rotate(AnklesM), lean);
        return Array.ConvertAll(Straight, plank.Place);
    }

    public Support SupportAt(double timeS) => Support.Even(0, Sole.Standing);

    public UpperPosture PostureAt(double timeS)
    {
        double leanRad = LeanRad(timeS);
        ArmPosture arm = PlanarArm.To(
            aheadM: ShouldersM * (Math.Sin(TopRad) - Math.Sin(leanRad)) - WristsBehindShouldersM,
            belowM: AnklesAboveFloorM + ShouldersM * Math.Cos(leanRad) - Figure.Sizes.AnkleHeightM,
            leanRad);
        return new UpperPosture { Left = arm, Right = arm };
    }

    private double LeanRad(double timeS) => double.Lerp(TopRad, BottomRad, Ease.Bump(timeS, 0, DurationS));
}

internal static class PlanarArm
{
    /// <summary>The angles that put the wrist at a place from the shoulder, on a trunk that leans forwards.</summary>
    public static ArmPosture To(double aheadM, double belowM, double leanRad = 0)
    {
        (double upperM, double lowerM) = (Figure.Sizes.UpperArmLengthM, Figure.Sizes.ForearmLengthM);
        double elbowRad =
            Math.Acos((aheadM * aheadM + belowM * belowM - upperM * upperM - lowerM * lowerM) / (2 * upperM * lowerM));
        double raisedRad = Math.Atan2(aheadM, belowM)
            - Math.Atan2(lowerM * Math.Sin(elbowRad), upperM + lowerM * Math.Cos(elbowRad));
        return new ArmPosture
        {
            ShoulderDeg = new(double.RadiansToDegrees(leanRad + raisedRad), 0, 0),
            ElbowDeg = double.RadiansToDegrees(elbowRad),
        };
    }
}
