using Sinew.Motion.Body;
using Sinew.Motion.Geometry;
using Sinew.Simulator.Bodies.Curves;
using Sinew.Simulator.Bodies.Mechanics;
using Sinew.Simulator.Bodies.Moves;

namespace Sinew.Simulator.Bodies.Walking;

/// <summary>
/// Walking a route, from a stand with unlocked knees to another. The planted feet and the pelvis's rotation are laid
/// down first. The pelvis's height, the swings and the balanced path depend on each other, and are refined in turn.
/// </summary>
internal sealed class Walk : IMove
{
    public const double UnlockedKneeRad = 0.2;

    private const int Rounds = 4;

    private readonly Footsteps _steps;
    private readonly WeightBearing _bearing;
    private readonly PelvisSway _sway;
    private readonly GroundPath _path;
    private readonly Spline _heightM;
    private readonly SwingPath[] _swings;
    private readonly Lazy<ArmSwing> _arms;

    private Walk(Footsteps steps, WeightBearing bearing, PelvisSway sway, GroundPath path)
    {
        (_steps, _bearing, _sway, _path) = (steps, bearing, sway, path);
        _heightM = PelvisHeight.Plan(steps, sway, path);
        _swings = [.. steps.Strides.Select(stride => new SwingPath(stride, PelvisAt))];
        _arms = new(() => new ArmSwing(steps));
    }

    public double DurationS => _steps.DurationS;

    public Frame End => _steps.End;

    public IReadOnlyList<Stride> Strides => _steps.Strides;

    public static Walk Along(IReadOnlyList<Step> route)
    {
        var steps = new Footsteps(route);
        var bearing = new WeightBearing(steps);
        var sway = new PelvisSway(steps);
        var knots = new Knots(0, steps.DurationS, spacingS: 0.02);
        var balance = new Balance(knots, Vec3.Zero, steps.End.OriginM, bearing.At);
        var walk = new Walk(steps, bearing, sway, balance.Guess(bearing.CentreM));
        for (int round = 0; round < Rounds; round++)
        {
            walk = new Walk(steps, bearing, sway, balance.Improve(walk, walk._path));
        }

        return walk;
    }

    public Frame[] PoseAt(double timeS)
    {
        Frame pelvis = PelvisAt(timeS);
        return Figure.Pose(pelvis, Leg(pelvis, Side.Left, timeS), Leg(pelvis, Side.Right, timeS));
    }

    public Support SupportAt(double timeS) => _bearing.At(timeS);

    public UpperPosture PostureAt(double timeS) => _arms.Value.At(timeS);

    public HeelStrike LastStrikeAt(double timeS) =>
        _steps.Strides.LastOrDefault(stride => stride.Strike.TimeS <= timeS) is { } last
            ? new(last.Side, timeS - last.Strike.TimeS, last.Strike.Vigour)
            : default;

    private Frame PelvisAt(double timeS) => new(_path.At(timeS) with { Z = _heightM.At(timeS) }, _sway.At(timeS));

    private (Frame Foot, double KneeRad) Leg(Frame pelvis, Side side, double timeS)
    {
        int index = _steps.IndexAt(side, timeS);
        Stride stride = _steps.Strides[index];
        Vec3 hipM = Figure.HipM(pelvis, side);
        if (stride.IsSwinging(timeS))
        {
            return _swings[index].At(timeS, hipM);
        }

        Frame foot = stride.Planted(timeS);
        return (foot, Figure.KneeRad((foot.OriginM - hipM).Length));
    }
}
