using Sinew.Motion.Nodes;

namespace Sinew.Receiver;

/// <summary>The wearer has pressed a node's button.</summary>
/// <param name="At">When it was pressed, which may be long before the node could say so.</param>
/// <param name="Count">More than one if the node had no chance to tell of each. The time is then the last's.</param>
internal sealed record ButtonPress(NodePlacement Node, HostTime At, int Count)
{
    internal Mark ToMark() => new(At, Count == 1 ? "button pressed" : $"button pressed {Count} times", Node.Id);
}
