using MathNet.Numerics.Statistics;
using Sinew.Motion.Nodes;

namespace Sinew.Motion.Clocks;

/// <summary>A node's crystal when it sent something, and the host's clock when that arrived.</summary>
internal readonly record struct Arrival(long NodeClockUs, HostTime At)
{
    public double LagS => (At.Us - NodeClockUs) * 1e-6;
}

/// <summary>
/// Joins a recording's epochs into one clock. The nodes' crystals run on while the host restarts or sleeps, so the
/// step in their shortest lag across the break is the error in the host's idea of how long it lasted.
/// </summary>
internal sealed class EpochBridge
{
    private const long NearBreakUs = 5_000_000;

    private readonly SortedList<int, double> _correctionS = new() { [int.MinValue] = 0 };

    /// <summary>Takes the host's clock as it is.</summary>
    public EpochBridge()
    {
    }

    public EpochBridge(IEnumerable<IEnumerable<Arrival>> streams)
    {
        var breaks =
            from stream in streams
            let epochs = stream.GroupBy(arrival => arrival.At.Epoch).OrderBy(epoch => epoch.Key).ToArray()
            from pair in epochs.Zip(epochs.Skip(1))
            let stepS = LagNear(pair.First, pair.First.Max(ClockOf)) - LagNear(pair.Second, pair.Second.Min(ClockOf))
            group (Before: pair.First.Key, StepS: stepS) by pair.Second.Key into steps
            orderby steps.Key
            select steps;
        foreach (IGrouping<int, (int Before, double StepS)> steps in breaks)
        {
            _correctionS[steps.Key] = steps.Select(step => CorrectionS(step.Before) + step.StepS).Median();
        }
    }

    public double Seconds(HostTime time) => time.Seconds + CorrectionS(time.Epoch);

    private static long ClockOf(Arrival arrival) => arrival.NodeClockUs;

    private static double LagNear(IEnumerable<Arrival> epoch, long nodeClockUs) =>
        epoch.Where(arrival => Math.Abs(arrival.NodeClockUs - nodeClockUs) <= NearBreakUs).Min(arrival => arrival.LagS);

    // An epoch that no crystal reaches into keeps the correction of the one before it.
    private double CorrectionS(int epoch)
    {
        int index = _correctionS.Count - 1;
        while (_correctionS.Keys[index] > epoch)
        {
            index--;
        }

        return _correctionS.Values[index];
    }
}
