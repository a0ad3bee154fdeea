using Sinew.Core.Records;

namespace Sinew.Motion.Clocks;

/// <summary>
/// Places one boot of one node on the host's clock, in two steps: from the chip's sample numbers to the board's
/// crystal, and from the crystal to the host. The network's shortest delay stays in, alike for all nodes.
/// </summary>
internal sealed class NodeClock
{
    private const double CrystalTolerance = 200e-6;
    private const double ChipTolerance = 0.03;

    // A crystal holds its rate for minutes, which averages out the network. A chip's follows its temperature closely.
    private const double CrystalPieceS = 60;
    private const double ChipPieceS = 10;

    private readonly ClockMap _crystalToHost;
    private readonly Dictionary<int, ClockMap> _sampleToCrystalByRun;

    /// <param name="arrivals">The crystal's seconds at sending, and the host's at arrival.</param>
    public NodeClock(IEnumerable<ClockObservation> arrivals, IEnumerable<Batch> batches, double chipPeriodS)
    {
        _crystalToHost = new ClockMap(arrivals, nominalSlope: 1, CrystalTolerance, CrystalPieceS);
        _sampleToCrystalByRun = batches.OfType<ImuBatch>()
            .GroupBy(batch => batch.Run, batch => new ClockObservation(batch.EndSample - 1, batch.SampledByUs * 1e-6))
            .ToDictionary(run => run.Key, run => new ClockMap(run, chipPeriodS, ChipTolerance, ChipPieceS));
    }

    /// <summary>False for a batch from a run that began after this clock was fitted.</summary>
    public bool Covers(Batch batch) => batch is not ImuBatch imu || _sampleToCrystalByRun.ContainsKey(imu.Run);

    public double HostTimeS(Batch batch, int sample) => _crystalToHost.ToSeconds(batch is ImuBatch imu
        ? _sampleToCrystalByRun[imu.Run].ToSeconds(imu.FirstSample + sample)
        : ((InsoleBatch)batch).ScanUs(sample) * 1e-6);
}
