using Sinew.Cli.Nodes;
using Sinew.Core.Wire;
using Sinew.Dashboard.Live;
using Sinew.Motion.Nodes;
using Sinew.Receiver;

namespace Sinew.Cli.Page;

/// <summary>The nodes as the page shows them, and the verdict on all of them.</summary>
internal sealed class NodeRows(IEnumerable<NodePlacement> kit, Reception reception, double nowS, bool isRecording)
{
    // Samples that wait for longer than this are not merely on their way.
    private const long UsualBacklog = 200;

    private readonly (NodePlacement Node, NodeLink? Link)[] _nodes =
    [
        .. kit.Concat(reception.Nodes.Values.Where(link => link.Condition.Status is not null)
            .Select(link => link.Placement with { Segment = null }))
            .DistinctBy(node => node.Id)
            .Select(node => (node, reception.Nodes.GetValueOrDefault(node.Id))),
    ];

    public NodeRow[] Rows => [.. _nodes.Select(each => RowOf(each.Node, each.Link))];

    public bool IsAnyStreaming => _nodes.Any(each => IsStreaming(each.Link));

    /// <summary>Worn nodes only: a spare may well be switched off.</summary>
    public string[] Quiet =>
        [.. _nodes.Where(each => each.Node.Segment is not null && !IsStreaming(each.Link))
            .Select(each => Spoken(each.Node))];

    /// <summary>What is wrong now. What is past, such as a restart, stays in its node's row.</summary>
    public IEnumerable<string> Warnings =>
        from each in _nodes
        where IsStreaming(each.Link)
        from trouble in new[] { each.Link!.Condition.IsBatteryLow ? "battery low" : null, Behind(each.Link) }
        where trouble is not null
        group Spoken(each.Node) by trouble into same
        select $"{char.ToUpperInvariant(same.Key[0])}{same.Key[1..]}: {string.Join(", ", same)}.";

    public string Headline(string doing)
    {
        int worn = _nodes.Count(each => each.Node.Segment is not null);
        return Quiet switch
        {
            [] => worn == 1 ? $"The node is {doing}" : $"All {worn} nodes {doing}",
            _ when !IsAnyStreaming => "No data from any node",
            { Length: <= 2 } few => $"No data from the {string.Join(" and the ", few)}",
            var many => $"No data from {many.Length} of {worn} nodes",
        };
    }

    public static string Spoken(NodePlacement node) => node.Segment?.Spoken ?? $"spare {node.IdText}";

    private bool IsStreaming(NodeLink? link) => link?.Condition.StateAt(nowS) == NodeState.Streaming;

    private string? Behind(NodeLink link) => isRecording && link.Backlog > UsualBacklog ? "catching up" : null;

    private NodeRow RowOf(NodePlacement node, NodeLink? link)
    {
        NodeCondition condition = link?.Condition ?? new();
        NodeState state = condition.StateAt(nowS);
        bool isStreaming = state == NodeState.Streaming;
        string[] troubles = link is null
            ? []
            : [.. NodeWords.Troubles(link, nowS).Append(Behind(link)).OfType<string>()];
        long lost = isRecording ? link?.Lost ?? 0 : 0;
        double? Known(double value) => isStreaming && double.IsFinite(value) ? Math.Round(value, 1) : null;
        return new NodeRow(
            node.IdText,
            node.Segment?.Name ?? $"spare {node.IdText[^4..]}",
            NodeWords.State(condition, nowS),
            !isStreaming && state != NodeState.Finished ? Level.Bad : troubles.Length + lost > 0
                ? Level.Warning
                : Level.Ok,
            Known(condition.RateHz),
            lost,
            isRecording ? link?.Backlog ?? 0 : 0,
            Known(1000 * condition.ClockDoubtS),
            NodeWords.Battery(condition),
            !isStreaming ? "?"
                : !condition.Status!.Flags.HasFlag(StatusFlags.HasMagnetometer) ? "–"
                : condition.IsMagneticallyDisturbed ? "disturbed" : "steady",
            condition.Status is null ? "?" : condition.Status.Description.Calibration.Length > 0
                ? "its own"
                : "factory",
            troubles);
    }
}
