using Sinew.Core.Calibration;
using Sinew.Core.Records;
using Sinew.Motion.Clocks;
using Sinew.Motion.Forces;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Nodes;

/// <summary>Collects one node's facts, live or from a recording, and gives back a track on the host's clock.</summary>
internal sealed class NodeLog(NodePlacement placement)
{
    private readonly Dictionary<uint, NodeStream> _streamsByBoot = [];

    public NodePlacement Placement => placement;

    /// <summary>Those that have samples, oldest first.</summary>
    internal IEnumerable<NodeStream> Streams => _streamsByBoot.Values
        .Where(stream => !stream.IsEmpty)
        .OrderBy(stream => (stream.Began.At.Epoch, stream.Began.At.Us));

    internal EpochBridge Epochs { get; set; } = new();

    /// <summary>False, and nothing is kept, if the fact does not fit this node or a stream that it has begun.</summary>
    public bool Add(StreamFact fact)
    {
        switch (fact, _streamsByBoot.GetValueOrDefault(fact.BootId))
        {
            case (StreamBegan began, _) when began.Description.CellCount == placement.CellCount:
                _streamsByBoot.TryAdd(fact.BootId, new NodeStream(began));
                return true;
            case (BatchArrived arrived, { } stream) when stream.Began.Description.Describes(arrived.Batch):
                stream.Add(arrived);
                return true;
            case (SamplesLost loss, { } stream):
                stream.Add(loss);
                return true;
            default:
                return false;
        }
    }

    /// <summary>Keeps only what arrived live from then on.</summary>
    public void ForgetBefore(double arrivedS)
    {
        foreach (NodeStream stream in _streamsByBoot.Values)
        {
            stream.ForgetBefore(arrivedS);
        }
    }

    /// <summary>Null for an insole, and when there is nothing to read.</summary>
    /// <param name="isCalibrated">If not, the readings have the data sheet's scales alone.</param>
    public ImuTrack? ToImuTrack(double sinceS = double.MinValue, bool isCalibrated = true)
    {
        int count = placement.Insole is null ? SampleCount(sinceS) : 0, row = 0;
        PackedVectors gyroRadPerS = new(count), accelMps2 = new(count);
        PackedList<Vec3>? magUt = null;
        (double[] timeS, PackedRotations toWorld) = (new double[count], new(count));
        var flags = new SampleFlags[count];
        ImuCalibration? calibration = null;
        foreach (NodeStream stream in Streams.Where(_ => count > 0))
        {
            (calibration, ImuCalibration onCounts) = stream.Calibration(isCalibrated);
            foreach (TimedSample sample in stream.Samples(Epochs, sinceS))
            {
                timeS[row] = sample.TimeS;
                (gyroRadPerS[row], accelMps2[row], Vec3 fieldUt, toWorld[row], flags[row]) =
                    ImuReading.Decode((ImuBatch)sample.Batch, sample.Index, onCounts);
                magUt ??= fieldUt.IsFinite ? new PackedVectors(count).Filled(_ => Vec3.NaN) : null;
                magUt?[row] = fieldUt;
                row++;
            }
        }

        Timing.KeepFromFalling(timeS);
        return count == 0 ? null : new ImuTrack(placement.Name, timeS)
        {
            GyroRadPerS = gyroRadPerS,
            AccelMps2 = accelMps2,
            MagUt = magUt,
            DeviceOrientation = new ComputedList<Quat>(count, index => toWorld[index].Normalized()),
            Flags = flags,
            Calibration = calibration,
        };
    }

    /// <summary>Null for an IMU, and when there is nothing to read.</summary>
    public InsoleTrack? ToInsoleTrack(double sinceS = double.MinValue)
    {
        if (placement.Insole is not { } layout)
        {
            return null;
        }

        var scans = new CellScans(placement.Segment?.Side ?? default, layout, SampleCount(sinceS));
        foreach (NodeStream stream in Streams)
        {
            InsoleLayout calibrated = layout.With(stream.Began.Description.Calibration);
            foreach (var scan in stream.Samples(Epochs, sinceS))
            {
                scans.Add(scan.TimeS, calibrated, cell => ((InsoleBatch)scan.Batch).CellCounts(scan.Index, cell));
            }
        }

        return scans.ToTrack();
    }

    /// <summary>An insole's raw ADC counts.</summary>
    public IReadOnlyList<(double TimeS, int[] Counts)> Scans(double sinceS = double.MinValue) =>
    [
        .. from scan in Streams.SelectMany(stream => stream.Samples(Epochs, sinceS))
           let batch = scan.Batch as InsoleBatch
           where batch is not null
           select (scan.TimeS,
               Enumerable.Range(0, batch.CellCount).Select(c => batch.CellCounts(scan.Index, c)).ToArray()),
    ];

    private int SampleCount(double sinceS) =>
        Streams.Sum(stream => stream.Batches(sinceS).Sum(each => each.SampleCount));
}
