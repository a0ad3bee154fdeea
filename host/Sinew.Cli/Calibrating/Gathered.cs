using Sinew.Motion;
using Sinew.Motion.Calibration;
using Sinew.Motion.Calibration.Insoles;
using Sinew.Motion.Nodes;
using Sinew.Receiver;

namespace Sinew.Cli.Calibrating;

/// <summary>All that has come live from the nodes that are being calibrated.</summary>
internal sealed class Gathered
{
    private readonly Dictionary<long, NodeLog> _logs;
    private readonly HashSet<long> _misfits = [];

    public Gathered(Reception reception, IEnumerable<NodePlacement> nodes)
    {
        _logs = nodes.ToDictionary(node => node.Id, node => new NodeLog(node));
        reception.Learnt += Learn;
    }

    public RawImu Imu(NodePlacement node) =>
        Log(node).ToImuTrack(isCalibrated: false) is { } track ? RawImu.Of(track) : new RawImu([], [], [], []);

    public InsoleScans Scans(NodePlacement node) => InsoleScans.Of(Log(node).Scans());

    public NodeLog Log(NodePlacement node)
    {
        if (_misfits.Contains(node.Id))
        {
            throw new InputException(
                $"{node.Name} is not the kind of node that the kit file lists, or has another number of cells.");
        }

        return _logs[node.Id];
    }

    private void Learn(Fact fact)
    {
        if (fact is StreamFact sent && _logs.GetValueOrDefault(sent.NodeId)?.Add(sent) == false && sent is StreamBegan)
        {
            _misfits.Add(sent.NodeId);
        }
    }
}
