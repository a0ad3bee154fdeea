using Sinew.Motion.Body;
using Sinew.Motion.Geometry;
using Sinew.Simulator.Bodies.Curves;
using Sinew.Simulator.Bodies.Mechanics;
using Sinew.Simulator.Bodies.Moves;

namespace Sinew.Simulator.Bodies.Walking;

/// <summary>The walking pelvis's height: a smooth curve that gives the stance knee about its usual course.</summary>
internal static class PelvisHeight
{
    // A real heel is still moving as it lands. This one is not, and a straighter knee would have to buckle abruptly.
    private const double StrikeKneeRad = 0.27;
    private const double YieldedKneeRad = 0.36;

    // The target drops as each heel lands, and a curve that smoothed this over would leave the foot out of reach.
    private const double StrikeWeight = 250;

    public static Spline Plan(Footsteps steps, PelvisSway sway, GroundPath path)
    {
        var knots = new Knots(0, steps.DurationS, spacingS: 0.05);
        double standingM = Figure.Squat(Walk.UnlockedKneeRad)[Skeleton.Pelvis].OriginM.Z;
        var fit = new SplineFit(knots, standingM, standingM);
        foreach (double timeS in knots.SampleTimesS(perInterval: 2))
        {
            fit.Ask(timeS, WantedM(timeS));
        }

        foreach (Stride stride in steps.Strides)
        {
            fit.Ask(stride.Strike.TimeS, WantedM(stride.Strike.TimeS), StrikeWeight);
        }

        return fit.Solve(stiffness: 5.5);

        double WantedM(double timeS)
        {
            var pelvis = new Frame(path.At(timeS), sway.At(timeS));
            return Math.Min(
                AllowedM(steps.StrideAt(Side.Left, timeS), pelvis, timeS),
                AllowedM(steps.StrideAt(Side.Right, timeS), pelvis, timeS));
        }
    }

    /// <summary>How high one leg would hold the pelvis, which is given at ground level.</summary>
    private static double AllowedM(Stride stride, Frame pelvis, double timeS)
    {
        if (stride.IsSwinging(timeS))
        {
            return double.PositiveInfinity;
        }

        Vec3 hipM = Figure.HipM(pelvis, stride.Side);
        double kneeRad = StanceKneeRad(timeS - stride.Strike.TimeS);
        return Figure.HipHeightM(hipM, stride.Planted(timeS).OriginM, kneeRad) - hipM.Z;
    }

    /// <summary>The knee yields to the load after heel strike, and then straightens.</summary>
    private static double StanceKneeRad(double sinceStrikeS)
    {
        double loadedRad = double.Lerp(StrikeKneeRad, YieldedKneeRad, Ease.Load(sinceStrikeS, 0, 0.1));
        return sinceStrikeS < 0
            ? Walk.UnlockedKneeRad
            : double.Lerp(loadedRad, Walk.UnlockedKneeRad, Ease.Load(sinceStrikeS, 0.1, 0.4));
    }
}
