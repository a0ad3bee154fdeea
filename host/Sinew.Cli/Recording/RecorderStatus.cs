using Sinew.Motion.Body;
using Sinew.Motion.Nodes;
using Sinew.Motion.Results;
using Sinew.Receiver;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace Sinew.Cli.Recording;

/// <summary>A recorder's state in words. Colour only repeats what the words say.</summary>
internal sealed class RecorderStatus(KitRecorder recorder)
{
    private const double FirstPacketPatienceS = 3;

    private IEnumerable<(NodePlacement Node, NodeStatus Status)> Nodes =>
        recorder.Nodes.Select(node => (node, recorder.Reception.Nodes[node.Id]));

    public string Headline()
    {
        string[] quiet = [.. Nodes.Where(node => StateOf(node.Status) != NodeState.Streaming)
            .Select(node => node.Node.Segment.Name)];
        int streaming = recorder.Nodes.Count - quiet.Length;
        return $"{streaming} of {recorder.Nodes.Count} nodes streaming"
            + (streaming > 0 && quiet.Length > 0 ? $" (not {string.Join(", ", quiet)})." : ".");
    }

    /// <summary>What the wearer should do next, or else the live angles and ground forces.</summary>
    public string ChainLine() =>
        Nodes.All(node => StateOf(node.Status) != NodeState.Streaming) ? ""
        : recorder.Advice is { } advice ? $"For angles, {advice}."
        : string.Join("; ", recorder.LatestFrame?.Legs.Select(leg =>
            $"{LegName(leg)} knee {Shown(leg.Joints[1].AnglesDeg.X)}°, {Shown(leg.Ground.ForceN.Z)} N") ?? []);

    public IEnumerable<string> Warnings()
    {
        if (recorder.NowS > FirstPacketPatienceS && Nodes.All(node => node.Status.Samples == 0))
        {
            yield return "Nothing has arrived: check that the nodes are on and send to UDP port "
                + $"{recorder.Address.Port} of this computer, and that the firewall lets them in.";
        }

        foreach ((DropReason reason, long count) in recorder.Reception.Dropped)
        {
            string node = NodePlacement.Format(recorder.Reception.LastRefusedNodeId ?? 0);
            yield return $"Dropped {count} datagrams " + reason switch
            {
                DropReason.NotSinew => "that are not Sinew's.",
                DropReason.OtherWireVersion => "of another wire version; give nodes and host the same release.",
                DropReason.NotInKit => $"from nodes that are not in the kit file, such as {node}.",
                DropReason.WrongKindOfNode =>
                    $"from nodes of another kind or cell count than the kit file says, such as {node}.",
                _ => "that were damaged.",
            };
        }
    }

    public IRenderable Screen()
    {
        Table table = Terminal.NewTable("node", "state", "rate, Hz", "samples", "missing", "doubts");
        foreach ((NodePlacement node, NodeStatus status) in Nodes)
        {
            string rate = StateOf(status) == NodeState.Streaming ? Shown(status.RateHz) : "";
            table.AddRow(
                node.Segment.Name, StateMarkup(status), rate, $"{status.Samples}", $"{status.Missing}", Doubts(status));
        }

        IEnumerable<IRenderable> chain = recorder.LatestFrame is { } frame
            ? [LegTable(frame)]
            : [new Text(ChainLine())];
        return new Rows(
        [
            new Text($"{recorder.NowS:F0} s  {Headline()}", new Style(decoration: Decoration.Bold)),
            table,
            .. chain,
            .. Warnings().Select(warning => new Text(warning, Color.Yellow)),
        ]);
    }

    public Table Totals()
    {
        Table table = Terminal.NewTable("node", "samples", "missing", "");
        foreach ((NodePlacement node, NodeStatus status) in Nodes)
        {
            string remark = StateOf(status) == NodeState.Streaming ? "" : StateMarkup(status);
            table.AddRow(node.Segment.Name, $"{status.Samples}", $"{status.Missing}", remark);
        }

        return table;
    }

    private static Table LegTable(BodyFrame frame)
    {
        Table table = Terminal.NewTable("flexion", "hip", "knee", "ankle", "ground");
        foreach (LegFrame leg in frame.Legs)
        {
            table.AddRow(
            [
                LegName(leg),
                .. leg.Joints.Select(joint => $"{Shown(joint.AnglesDeg.X),4}° {Shown(joint.MomentNm.X),4} N·m"),
                $"{Shown(leg.Ground.ForceN.Z),4} N",
            ]);
        }

        return table;
    }

    private static string LegName(LegFrame leg) =>
        leg.Side switch { Side.Left => "left", Side.Right => "right", _ => "leg" };

    private static string Shown(double value) => double.IsFinite(value) ? $"{Math.Round(value) + 0.0:F0}" : "?";

    private NodeState StateOf(NodeStatus status) => status.StateAt(recorder.StoredToS);

    private string StateMarkup(NodeStatus status) => StateOf(status) switch
    {
        NodeState.Streaming => "[green]streaming[/]",
        NodeState.Silent => $"[red]SILENT for {status.SilentForS(recorder.StoredToS):F0} s[/]",
        _ => "[red]NOT HEARD[/]",
    };

    private string Doubts(NodeStatus status)
    {
        string?[] doubts =
        [
            status.HasClippedLately(recorder.StoredToS) ? "clipping" : null,
            status.IsMagneticallyDisturbed ? "magnetic disturbance" : null,
            status.Restarts > 0 ? "restarted" : null,
        ];
        return $"[yellow]{string.Join(", ", doubts.OfType<string>())}[/]";
    }
}
