using MathNet.Numerics.Statistics;
using Sinew.Files;
using Sinew.Files.Kits;
using Sinew.Files.Recordings;
using Sinew.Motion;
using Sinew.Motion.Body;
using Sinew.Motion.Nodes;
using Sinew.Motion.Signals;
using Sinew.Simulator;
using Sinew.Simulator.Hardware.Chips;
using Sinew.Simulator.Network;

namespace Sinew.Validation.Link;

/// <param name="Spread95S">Between the earliest and the latest node, 95th percentile over the seconds.</param>
internal sealed record LinkScore(
    long Samples, long MissingOrDoubled, long Resent, double Spread95S, double WorstSpreadS);

/// <summary>
/// A full-body kit of mixed chips records to a real file through all that a network can do wrong: a fifth of the
/// datagrams lost in bursts, duplicates, reordering, an outage, and a recorder that dies and is started again with its
/// wall clock set wrongly.
/// </summary>
internal static class HardWalk
{
    private const double HostDownS = 10;
    private const double WallClockErrorS = 1.7;

    // Chips take different times to start. What is missing before this shows among the link's own gaps.
    private const double SlowestStartS = 0.4;

    private static readonly ChipModel[] Chips = [ChipModel.Icm20948, ChipModel.Mpu9250, ChipModel.Lsm6dsox];

    public static LinkScore Run(string path, IEnumerable<Segment> segments, double seconds, double outageS, int seed)
    {
        NodePlacement[] kit = [.. Kit.Of(segments).Nodes.Select((node, index) => node with { Id = index + 1 })];
        var faults = new NetworkFaults
        {
            Loss = 0.2,
            BurstS = 0.2,
            Duplicates = 0.02,
            JitterS = 0.03,
            TowardsNodeLagS = 0.3,
            IsOutOfRange = (_, atS) => atS > seconds / 4 && atS < seconds / 4 + outageS,
        };
        var hardware = new KitHardware(seed) { BufferSeconds = 600, Chip = node => Chips[node.Id % Chips.Length] };
        var bench = new VirtualBench(kit, new TimecodeScene(), hardware, faults);
        long resent = 0;
        void StoreIn(RecordingWriter writer) => bench.Store = (facts, now) =>
        {
            resent += facts.OfType<BatchArrived>().Where(sent => sent.At is null).Sum(sent => sent.Batch.SampleCount);
            writer.Append(facts, now, default);
        };

        using (RecordingWriter first = RecordingWriter.Create(path, kit, new WearerDetails(), default))
        {
            StoreIn(first);
            bench.Nodes.RunUntil(0.7 * seconds + 0.2);
            bench.Host = null;
        }

        bench.Nodes.RunUntil(bench.Nodes.NowS + HostDownS);
        using (RecordingWriter second = RecordingWriter.Continue(path))
        {
            StoreIn(second);
            (bench.Host, bench.HostClockErrorS) = (bench.NewHost(), WallClockErrorS);
            bench.Host.Epoch = 1;
            bench.Host.Recall(RecordingReader.ReadState(path).Streams);
            bench.Finish(seconds);
        }

        return Score(Input.Read(path), kit.Length, seconds, resent);
    }

    /// <summary>
    /// It goes by the time spelt out in each sample, and not by the numbers that the link itself counts.
    /// </summary>
    public static LinkScore Score(Trial trial, int nodeCount, double seconds, long resent = 0)
    {
        (double[] TimeS, double[] ErrorS)[] tracks = [.. TimecodeScene.TimingErrors(trial)];
        long wrong = (nodeCount - tracks.Length) * (long)(100 * seconds);
        foreach ((double[] timeS, double[] errorS) in tracks)
        {
            double[] trueS = [.. timeS.Zip(errorS, (t, error) => t - error)];
            double[] stepsS = [.. trueS.Zip(trueS.Skip(1), (from, to) => to - from)];
            double periodS = stepsS.Median();
            wrong += stepsS.Sum(stepS => Math.Abs((long)Math.Round(stepS / periodS) - 1))
                + (long)(Math.Max(0, trueS[0] - SlowestStartS) / periodS)
                + (long)(Math.Max(0, seconds - trueS[^1]) / periodS);
        }

        wrong = Math.Max(wrong, trial.Sensors.Sum(sensor => sensor.Missing));
        double[] spreadsS = [.. Enumerable.Range(0, (int)seconds).Select(second =>
        {
            double[] errorsS = [.. tracks.Select(track => track.ErrorS[RowAt(track.TimeS, second + 0.5)])];
            return errorsS.Max() - errorsS.Min();
        })];
        return new(
            tracks.Sum(track => (long)track.TimeS.Length), wrong, resent, spreadsS.Quantile(0.95), spreadsS.Max());
    }

    private static int RowAt(double[] timeS, double atS) =>
        Math.Min(timeS.Length - 1, Timing.FirstRowFrom(timeS, atS));
}
