using Sinew.Motion.Geometry;

namespace Sinew.Simulator.Bodies.Curves;

/// <summary>The path of least jerk from one path to another, matching position, velocity and acceleration.</summary>
internal sealed class Flight
{
    private readonly double _startS;
    private readonly double _durationS;
    private readonly (Vec3 Near, Vec3 Middle, Vec3 Far) _leaving;
    private readonly (Vec3 Near, Vec3 Middle, Vec3 Far) _joining;

    public Flight(double startS, Func<double, Vec3> leaves, double endS, Func<double, Vec3> joins)
    {
        _startS = startS;
        _durationS = endS - startS;
        _leaving = ControlPoints(leaves, startS, _durationS);
        _joining = ControlPoints(joins, endS, -_durationS);
    }

    public Vec3 At(double timeS)
    {
        double u = (timeS - _startS) / _durationS;
        return Half(_leaving, u, 1 - u) + Half(_joining, 1 - u, u);

        static Vec3 Half(in (Vec3 Near, Vec3 Middle, Vec3 Far) points, double u, double v) =>
            v * v * v * (v * v * points.Near + 5 * u * v * points.Middle + 10 * u * u * points.Far);
    }

    /// <summary>The three control points at one end of a quintic Bézier curve.</summary>
    private static (Vec3, Vec3, Vec3) ControlPoints(Func<double, Vec3> path, double timeS, double spanS)
    {
        const double StepS = 1e-5;
        var (before, now, after) = (path(timeS - StepS), path(timeS), path(timeS + StepS));
        Vec3 velocity = (after - before) / (2 * StepS);
        Vec3 accel = (after - now - (now - before)) / (StepS * StepS);
        return (now, now + velocity * spanS / 5, now + velocity * spanS * 2 / 5 + accel * spanS * spanS / 20);
    }
}
