using Sinew.Motion.Body;
using Sinew.Motion.Forces;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Nodes;

public static class NodeTrial
{
    /// <summary>Everything that the nodes sent, as a trial whose clock starts at its earliest sample.</summary>
    public static Trial From(string name, IReadOnlyList<NodeLog> logs, WearerDetails wearer)
    {
        (NodeLog Log, ImuTrack? Imu, InsoleTrack? Insole)[] nodes =
            [.. logs.Select(log => (log, log.ToImuTrack(double.MinValue), log.ToInsoleTrack(double.MinValue)))];
        double[][] clocks = [.. nodes.Select(node => node.Imu?.TimeS ?? node.Insole?.TimeS ?? [])];
        double startS = clocks.SelectMany(timeS => timeS.Take(1)).DefaultIfEmpty().Min();
        foreach (double[] timeS in clocks)
        {
            for (int row = 0; row < timeS.Length; row++)
            {
                timeS[row] -= startS;
            }
        }

        return new Trial(name)
        {
            Imus = [.. nodes.Select(node => node.Imu).OfType<ImuTrack>()],
            Insoles = [.. nodes.Select(node => node.Insole).OfType<InsoleTrack>()],
            Sensors = [.. nodes.Index()
                .Where(node => clocks[node.Index].Length > 0)
                .Select(node => Describe(node.Item.Log, clocks[node.Index]))],
            Silent = [.. logs.Where((_, index) => clocks[index].Length == 0).Select(log => log.Placement.Segment)],
            Notes = [.. logs.Index()
                .Where(node => node.Item.SampleCount > clocks[node.Index].Length)
                .Select(node => $"{node.Item.Placement.Segment}: {node.Item.SampleCount - clocks[node.Index].Length} "
                    + "samples cannot be read, as the node's calibration never arrived.")],
            Wearer = wearer,
            IsFromNodes = true,
        };
    }

    private static SensorFacts Describe(NodeLog log, double[] timeS) =>
        SensorFacts.Of(log.Placement.Segment.Name, timeS) with
        {
            NodeId = log.Placement.IdText,
            Missing = log.MissingCount,
            Restarts = log.RestartCount,
        };
}
