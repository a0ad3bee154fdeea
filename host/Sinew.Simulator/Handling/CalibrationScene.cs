using Sinew.Motion.Body;
using Sinew.Motion.Geometry;
using Sinew.Motion.Nodes;
using Sinew.Simulator.Sensing;

namespace Sinew.Simulator.Handling;

/// <summary>
/// Nodes with errors worth calibrating. Each IMU is in a hand that poses it, over and over, and the insoles are under
/// someone who shifts from foot to foot.
/// </summary>
internal sealed class CalibrationScene(double massKg) : Scene
{
    private readonly Dictionary<long, ChipErrors> _chips = [];
    private readonly Dictionary<long, LoadedInsole> _insoles = [];

    /// <summary>Time to start the calibration late, and to do it again.</summary>
    public override double DurationS => 300;

    public Func<Random, Hand> Routine { get; init; } = random => HandRoutines.FreePoses(random);

    /// <summary>What was planted in each IMU, by node id.</summary>
    public IReadOnlyDictionary<long, ChipErrors> Chips => _chips;

    public IReadOnlyDictionary<long, LoadedInsole> Insoles => _insoles;

    public override IImuSource ImuOn(NodePlacement node, Random random)
    {
        _chips[node.Id] = ChipErrors.Draw(random);
        return _chips[node.Id].On(new Repeating(Routine(random).TurnTo(Quat.Identity, 2)), random);
    }

    public override Func<double, int[]> InsoleOn(NodePlacement node, Random random)
    {
        LoadedInsole insole = _insoles[node.Id] = new(LoadedInsole.Bent(node.Insole!, random), random);
        double Share(double atS) =>
            node.Segment?.Side == Side.Right ? 1 - LoadedInsole.LeftShare(atS) : LoadedInsole.LeftShare(atS);
        return atS => insole.Bearing(massKg * World.GravityMps2 * Share(atS));
    }

    private sealed class Repeating(Hand hand) : IImuSource
    {
        public bool HasMagnetometer => true;

        public ImuSignal At(double timeS) => hand.At(timeS % hand.DurationS);
    }
}
