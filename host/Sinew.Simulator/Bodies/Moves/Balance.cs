using Sinew.Motion.Geometry;
using Sinew.Simulator.Bodies.Curves;
using Sinew.Simulator.Bodies.Mechanics;

namespace Sinew.Simulator.Bodies.Moves;

/// <summary>The pelvis's path over the ground.</summary>
internal sealed record GroundPath(Spline X, Spline Y)
{
    public Vec3 At(double timeS) => new(X.At(timeS), Y.At(timeS), 0);
}

/// <summary>
/// Finds the pelvis path that keeps the whole body's zero-moment point where a move means to be supported. Each round
/// measures the miss on all seven segments and corrects it as if the body were a linear inverted pendulum.
/// </summary>
internal sealed class Balance(Knots knots, Vec3 startM, Vec3 endM, Func<double, Support> supportAt)
{
    // The share of the body's mass that goes along when the pelvis shifts over planted feet.
    private const double CarriedShare = 0.82;

    // That mass acts about this far above the hips.
    private const double PendulumAboveHipsM = 0.2;
    private const double GuessedPendulumM = 1;

    private const double FadeS = 0.3;
    private const double MostLeniency = 500;

    private readonly double[] _timesS = knots.SampleTimesS(perInterval: 2);

    /// <summary>A first path, for a point mass above the given centre of pressure.</summary>
    public GroundPath Guess(Func<double, Vec3> centreAt) =>
        Fit(timeS => (centreAt(timeS), -GuessedPendulumM / World.GravityMps2));

    /// <summary>A better path for a move that follows <paramref name="path"/>.</summary>
    public GroundPath Improve(IMove move, GroundPath path) => Fit(timeS =>
    {
        SegmentState[] segments = move.SegmentsAt(timeS);
        Wrench demand = Figure.Skeleton.Demand(segments);
        Vec3 missM = Contacts.Planned(Figure.Sizes, segments, supportAt(timeS)).CentreM - demand.ZeroMomentPointM;

        SegmentState pelvis = segments[Skeleton.Pelvis];
        double accelFactorS2 = -(pelvis.OriginWorldM.Z + PendulumAboveHipsM) * Figure.MassKg / demand.ForceN.Z;
        return (path.At(timeS) + accelFactorS2 * pelvis.OriginAccelWorldMps2 + missM / CarriedShare, accelFactorS2);
    });

    /// <summary>
    /// Starting and ending at rest leaves some miss that no path removes. It is steered to the times on two flat feet
    /// or on the seat, when the contacts can give and take it up.
    /// </summary>
    private double Weight(double timeS)
    {
        Support support = supportAt(timeS);
        var (left, right) = support;
        double give = Math.Min(left.Share * left.AlongGive, right.Share * right.AlongGive);

        // Left alone, the miss on the feet would be largest at the very ends, and begin with a jolt.
        double fade = Ease.Load(Math.Min(timeS - knots.StartS, knots.EndS - timeS), 0, FadeS);
        double leniency = 1e5 * (fade * give * give + support.SeatShare * support.SeatShare);
        return 1 / (1 + Math.Min(leniency, MostLeniency));
    }

    private GroundPath Fit(Func<double, (Vec3 TargetM, double AccelFactorS2)> wishAt)
    {
        var x = new SplineFit(knots, startM.X, endM.X);
        var y = new SplineFit(knots, startM.Y, endM.Y);
        foreach (double timeS in _timesS)
        {
            var (targetM, accelFactorS2) = wishAt(timeS);
            double weight = Weight(timeS);
            x.Ask(timeS, targetM.X, weight, accelFactorS2);
            y.Ask(timeS, targetM.Y, weight, accelFactorS2);
        }

        return new(x.Solve(stiffness: 1), y.Solve(stiffness: 1));
    }
}
