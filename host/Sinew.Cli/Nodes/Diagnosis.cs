using System.Net;
using Sinew.Core.Wire;
using Sinew.Motion.Nodes;
using Sinew.Receiver;
using Sinew.Receiver.Sockets;

namespace Sinew.Cli.Nodes;

/// <summary>Explains, from a few seconds of listening, why nodes are not streaming.</summary>
internal sealed class Diagnosis(
    Reception heard, double nowS, IPEndPoint address, int kitPort, IReadOnlyList<LocalNetwork> networks)
{
    /// <summary>Empty if every node of the kit streams.</summary>
    public IReadOnlyList<string> Problems()
    {
        NodeLink[] absent = [.. InState(NodeState.NotHeard)];
        return
        [
            .. heard.Dropped.ByReason.Where(drops => !NodeWords.IsRoutine(drops.Key) && absent.Length > 0)
                .Select(drops => NodeWords.Dropped(drops.Key, drops.Value)),
            .. InState(NodeState.Pairing).Select(link =>
                $"{link.Placement.Name} is heard but does not hear this computer: a firewall blocks outgoing UDP, "
                + "the access point isolates its clients, or another host is recording it."),
            .. InState(NodeState.NotSampling).Select(link =>
                $"{link.Placement.Name} is in touch but not sampling ({NodeWords.Sensor(link.Condition.Status!)}): "
                + "check the sensor's wiring."),
            .. InState(NodeState.Silent).Concat(InState(NodeState.Finished)).Select(link =>
                $"{link.Placement.Name} was heard and then stopped: check its battery and its range."),
            .. absent.Length == 0 ? [] : WhyAbsent(absent),
        ];
    }

    /// <summary>What the nodes themselves have had to drop, which is worth knowing even when all stream.</summary>
    public IEnumerable<string> Remarks() =>
        from link in heard.Nodes.Values
        let forged = link.Condition.Status?.Refusals[PacketFault.WrongKey]
        where forged > 0
        select $"{link.Placement.Name} has dropped {forged} datagrams with a wrong key: another kit uses this port.";

    private IEnumerable<NodeLink> InState(NodeState state) =>
        heard.Nodes.Values.Where(link => link.Condition.StateAt(nowS) == state);

    private IEnumerable<string> WhyAbsent(NodeLink[] absent)
    {
        bool reachable = absent.Length < heard.Nodes.Count || heard.Dropped.ByReason.Count > 0;
        yield return $"Not heard: {string.Join(", ", absent.Select(link => link.Placement.Name))}."
            + (reachable
                ? " Other datagrams do arrive, so look at these nodes: power, range, and what the LED shows."
                : "");
        foreach (NodePlacement node in absent.Select(link => link.Placement))
        {
            if (node.Address is { } fixedAt && !networks.Any(network => network.Contains(fixedAt)))
            {
                yield return $"{node.Name}'s address {fixedAt} is in none of this computer's subnets.";
            }
        }

        if (absent.All(link => link.Placement.IsMadeUp))
        {
            yield return "Their ids in the kit file are made up: run \"sinew node assign\" for boards, "
                + "or \"sinew simulate\".";
        }

        if (address.Port != kitPort)
        {
            yield return $"This listens on port {address.Port}, but nodes of this kit send to {kitPort}.";
        }

        if (IPAddress.IsLoopback(address.Address))
        {
            yield return "This listens on loopback, where only simulated nodes can reach it; leave out --listen.";
        }
        else if (networks.Count == 0)
        {
            yield return "This computer is on no network; join the nodes' Wi-Fi.";
        }
        else if (!reachable)
        {
            yield return "Nothing at all arrives. If a node's LED blinks slowly and evenly, it is on Wi-Fi: then "
                + $"either its subnet is not among {string.Join(", ", networks)}, or a firewall blocks incoming UDP "
                + $"on port {address.Port}, or the access point isolates its clients.";
        }
    }
}
