using Sinew.Core.Wire;

namespace Sinew.Motion.Clocks;

/// <summary>A batch, and when it reached the host by the host's steady clock.</summary>
internal readonly record struct ArrivedBatch(Batch Batch, double ArrivedS);

/// <summary>
/// Places one boot of one node on the host's clock, in two steps: from the chip's sample numbers to the board's
/// crystal, and from the crystal to the host. The network's shortest delay stays in, alike for all nodes.
/// </summary>
internal sealed class NodeClock
{
    private const double CrystalTolerance = 200e-6;
    private const double ChipTolerance = 0.03;

    private readonly ClockMap _crystalToHost;
    private readonly Dictionary<int, ClockMap> _sampleToCrystalByRun = [];

    /// <param name="chipPeriodS">Null for a node that stamps each sample itself.</param>
    public NodeClock(IReadOnlyList<ArrivedBatch> batches, double? chipPeriodS)
    {
        _crystalToHost = new ClockMap(
            batches.Select(arrived => new ClockObservation(arrived.Batch.SampledByUs * 1e-6, arrived.ArrivedS)),
            nominalSlope: 1,
            CrystalTolerance);
        if (chipPeriodS is { } periodS)
        {
            _sampleToCrystalByRun = batches
                .Select(arrived => arrived.Batch)
                .GroupBy(batch => batch.Run, LastSampleObserved)
                .ToDictionary(run => run.Key, run => new ClockMap(run, periodS, ChipTolerance));
        }
    }

    /// <summary>False for a batch from a run that began after this clock was fitted.</summary>
    public bool Covers(Batch batch) => batch is InsoleBatch || _sampleToCrystalByRun.ContainsKey(batch.Run);

    public double HostTimeS(Batch batch, int sample) => _crystalToHost.ToSeconds(batch is InsoleBatch scans
        ? scans.ScanUs(sample) * 1e-6
        : _sampleToCrystalByRun[batch.Run].ToSeconds(batch.FirstSample + sample));

    private static ClockObservation LastSampleObserved(Batch batch) =>
        new(batch.FirstSample + batch.SampleCount - 1, batch.SampledByUs * 1e-6);
}
