using Sinew.Core.Wire;
using Sinew.Motion.Body;
using Sinew.Motion.Forces;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Nodes;

public static class NodeTrial
{
    /// <summary>Everything that a kit's nodes sent, as a trial whose clock starts at its earliest sample.</summary>
    /// <param name="packets">In any order. Null stands for one that was too damaged to parse.</param>
    public static Trial From(
        string name, IEnumerable<NodePlacement> kit, IEnumerable<ArrivedPacket?> packets, WearerDetails wearer)
    {
        var logs = new OrderedDictionary<long, NodeLog>(
            kit.Select(node => KeyValuePair.Create(node.Id, new NodeLog(node))));
        int unusable = packets.Count(arrived =>
            arrived is null || logs.GetValueOrDefault(arrived.Packet.NodeId)?.Add(arrived) != true);
        Heard[] nodes = [.. logs.Values.Select(log => new Heard(log))];
        StartAtZero([.. nodes.Select(node => node.TimeS)]);
        return new Trial(name)
        {
            Imus = [.. nodes.Select(node => node.Imu).OfType<ImuTrack>()],
            Insoles = [.. nodes.Select(node => node.Insole).OfType<InsoleTrack>()],
            Sensors = [.. nodes.Where(node => node.TimeS.Length > 0).Select(node => node.Facts)],
            Silent = [.. nodes.Where(node => node.TimeS.Length == 0).Select(node => node.Segment)],
            Notes = [.. Notes(nodes, unusable)],
            Wearer = wearer,
            IsFromNodes = true,
        };
    }

    private static void StartAtZero(double[][] clocks)
    {
        double startS = clocks.SelectMany(timeS => timeS.Take(1)).DefaultIfEmpty().Min();
        foreach (double[] timeS in clocks)
        {
            for (int row = 0; row < timeS.Length; row++)
            {
                timeS[row] -= startS;
            }
        }
    }

    private static IEnumerable<string> Notes(Heard[] nodes, int unusablePackets)
    {
        foreach (Heard node in nodes.Where(node => node.UnreadCount > 0))
        {
            yield return $"{node.Segment}: {node.UnreadCount} samples cannot be read, as its calibration never came.";
        }

        if (unusablePackets > 0)
        {
            yield return $"{unusablePackets} damaged packets were passed over.";
        }
    }

    private sealed class Heard(NodeLog log)
    {
        public ImuTrack? Imu { get; } = log.ToImuTrack(double.MinValue);

        public InsoleTrack? Insole { get; } = log.ToInsoleTrack(double.MinValue);

        public Segment Segment => log.Placement.Segment;

        public double[] TimeS => Imu?.TimeS ?? Insole?.TimeS ?? [];

        public long UnreadCount => log.SampleCount - TimeS.Length;

        public SensorFacts Facts => SensorFacts.Of(Segment.Name, TimeS) with
        {
            NodeId = log.Placement.IdText,
            Missing = log.MissingCount,
            Restarts = log.RestartCount,
        };
    }
}
