using Sinew.Core.Calibration;
using Sinew.Core.Wire;
using Sinew.Motion.Clocks;
using Sinew.Motion.Forces;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Nodes;

/// <summary>
/// Collects one node's packets, live or from a recording, and gives them back as a track on the host's clock.
/// </summary>
internal sealed class NodeLog(NodePlacement placement)
{
    private readonly Dictionary<uint, NodeStream> _streamsByBoot = [];

    public NodePlacement Placement => placement;

    public long SampleCount => _streamsByBoot.Values.Sum(stream => stream.SampleCount);

    public long MissingCount => _streamsByBoot.Values.Sum(stream => stream.MissingCount);

    public int RestartCount => Math.Max(0, _streamsByBoot.Values.Count(stream => !stream.IsEmpty) - 1);

    private IEnumerable<NodeStream> ReadableStreams =>
        _streamsByBoot.Values.Where(stream => stream.IsReadable).OrderBy(stream => stream.FirstArrivedS);

    /// <summary>False, and nothing is kept, if the packet is not of the kind that this placement calls for.</summary>
    public bool Add(ArrivedPacket arrived)
    {
        Packet packet = arrived.Packet;
        if (!placement.Fits(packet))
        {
            return false;
        }

        if (!_streamsByBoot.TryGetValue(packet.BootId, out NodeStream? stream))
        {
            _streamsByBoot[packet.BootId] = stream = new NodeStream();
        }

        if (packet is Batch batch)
        {
            stream.Add(new ArrivedBatch(batch, arrived.ArrivedS));
        }

        stream.Description ??= packet as ImuDescription;
        return true;
    }

    public void ForgetBefore(double arrivedS)
    {
        foreach (NodeStream stream in _streamsByBoot.Values)
        {
            stream.ForgetBefore(arrivedS);
        }
    }

    /// <summary>Null for an insole, and when there is nothing to read.</summary>
    public ImuTrack? ToImuTrack(double sinceS)
    {
        if (placement.Insole is not null)
        {
            return null;
        }

        List<(double TimeS, ImuReading Reading)> rows = [];
        foreach (NodeStream stream in ReadableStreams)
        {
            ImuCalibration onCounts = stream.Description!.Calibration.ForCounts(stream.Description.Chip);
            rows.AddRange(stream.Samples(sinceS).Select(sample =>
                (sample.TimeS, ImuReading.Decode((ImuBatch)sample.Batch, sample.Index, onCounts))));
        }

        Vec3[] magUt = [.. rows.Select(row => row.Reading.MagUt)];
        double[] timeS = NeverFalling(rows.Select(row => row.TimeS));
        return rows.Count == 0 ? null : new ImuTrack(placement.Segment.Name, timeS)
        {
            GyroRadPerS = [.. rows.Select(row => row.Reading.GyroRadPerS)],
            AccelMps2 = [.. rows.Select(row => row.Reading.AccelMps2)],
            MagUt = magUt.Any(reading => reading.IsFinite) ? magUt : null,
            DeviceOrientation = [.. rows.Select(row => row.Reading.ToWorld)],
            Flags = [.. rows.Select(row => row.Reading.Flags)],
        };
    }

    /// <summary>Null for an IMU, and when there is nothing to read.</summary>
    public InsoleTrack? ToInsoleTrack(double sinceS)
    {
        if (placement.Insole is not { } layout)
        {
            return null;
        }

        TimedSample[] scans = [.. ReadableStreams.SelectMany(stream => stream.Samples(sinceS))];
        return scans.Length == 0 ? null : new InsoleTrack(
            placement.Segment.Side,
            layout.LengthM,
            NeverFalling(scans.Select(scan => scan.TimeS)),
            [.. scans.Select(scan => layout.LoadOf(cell => ((InsoleBatch)scan.Batch).CellCounts(scan.Index, cell)))]);
    }

    // Runs and boots are timed apart, so a very short one can overlap its neighbour by a few milliseconds.
    private static double[] NeverFalling(IEnumerable<double> timeS)
    {
        double latestS = double.NegativeInfinity;
        return [.. timeS.Select(t => latestS = Math.Max(latestS, t))];
    }
}
