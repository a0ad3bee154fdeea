using Sinew.Motion.Geometry;
using Sinew.Motion.Nodes;
using Sinew.Simulator.Sensing;

namespace Sinew.Simulator.Handling;

/// <summary>Nodes that lie on a table until one of them is shaken, or pressed if it is an insole.</summary>
internal sealed class TableScene : Scene
{
    private const double ShakeS = 1.5;
    private const double ShakeRadPerS = 7;
    private const int PressCounts = 1500;

    private readonly Dictionary<long, double> _shakenAtS = [];

    public override double DurationS => double.MaxValue;

    public void Shake(long nodeId, double atS) => _shakenAtS[nodeId] = atS;

    public override IImuSource ImuOn(NodePlacement node, Random random) => new Lying(atS => Swing(node, atS), random);

    public override Func<double, int[]> InsoleOn(NodePlacement node, Random random) =>
        atS => [.. Enumerable.Repeat((int)(PressCounts * Math.Abs(Swing(node, atS))), node.CellCount)];

    /// <summary>From -1 to 1, four times a second.</summary>
    private double Swing(NodePlacement node, double atS) =>
        atS - _shakenAtS.GetValueOrDefault(node.Id, double.NaN) is >= 0 and < ShakeS and var sinceS
            ? Math.Sin(4 * Math.Tau * sinceS)
            : 0;

    private sealed class Lying(Func<double, double> swing, Random random) : IImuSource
    {
        public bool HasMagnetometer => false;

        // Without noise, a node would take its chip for frozen.
        public ImuSignal At(double timeS) => new(
            Vec3.UnitZ * (ShakeRadPerS * swing(timeS) + random.Within(0.004)),
            World.RestingForceMps2 + Vec3.UnitX * random.Within(0.04),
            Vec3.NaN);
    }
}
