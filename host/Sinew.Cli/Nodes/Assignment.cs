using Sinew.Files.Kits;
using Sinew.Motion.Body;
using Sinew.Motion.Nodes;
using Sinew.Motion.Signals;
using Sinew.Receiver;

namespace Sinew.Cli.Nodes;

/// <summary>Tells which node is being shaken or pressed, and gives it a segment.</summary>
internal static class Assignment
{
    /// <summary>How much of the latest data is judged.</summary>
    public const double WindowS = 1;

    // Carrying a node about stays well under this; so does leaning on an insole.
    private const double ShakeRadPerS = 3;
    private const double PressCounts = 600;
    private const double ClearLead = 3;

    public static NodePlacement Board(NodeLink link) =>
        NodeBench.AsDescribed(link.Placement, link.Condition.Status!.Description);

    public static long? Shaken(NodeBench bench, Segment segment, HashSet<long> taken)
    {
        double sinceS = bench.NowS - WindowS;
        return Chosen(
            from link in bench.Heard
            let id = link.Placement.Id
            where !taken.Contains(id)
            select (id, segment.Part == BodyPart.Insole
                ? Vigour(bench.Scans(id, sinceS))
                : Vigour(bench.Uncalibrated(id, sinceS))));
    }

    /// <summary>1 for a shake that is just vigorous enough.</summary>
    public static double Vigour(ImuTrack? track) => track?.GyroRadPerS is { Count: > 50 } rates
        ? Math.Sqrt(rates.Average(rate => rate.LengthSquared)) / ShakeRadPerS
        : 0;

    /// <summary>1 for a press that is just firm enough.</summary>
    public static double Vigour(IReadOnlyList<(double TimeS, int[] Counts)> scans) => scans.Count > 50
        ? (scans.Max(scan => scan.Counts.Sum()) - scans.Min(scan => scan.Counts.Sum())) / PressCounts
        : 0;

    /// <summary>The one node that clearly moves, or null if none or several do.</summary>
    public static long? Chosen(IEnumerable<(long NodeId, double Vigour)> nodes) =>
        nodes.OrderByDescending(node => node.Vigour).Append((0, 0)).ToArray() is [var first, var second, ..]
        && first.Vigour >= Math.Max(1, ClearLead * second.Vigour)
            ? first.NodeId
            : null;

    /// <summary>
    /// A board takes its calibration and cells with it. The board that had the segment becomes a spare, a made-up id
    /// goes, and a segment that the board leaves gets a made-up id again.
    /// </summary>
    public static Kit Place(Kit kit, NodePlacement board, Segment segment)
    {
        NodePlacement? holder = kit.Nodes.FirstOrDefault(node => node.Segment == segment);
        NodePlacement? known = kit.Nodes.FirstOrDefault(node => node.Id == board.Id);

        // A layout belongs to one foot, so an insole that is new or changes feet takes the one that the kit has there.
        bool takesLayout = holder is { Insole: not null } && holder.CellCount == board.CellCount
            && known?.Segment != segment;
        NodePlacement placed = board with { Segment = segment, Insole = takesLayout ? holder!.Insole : board.Insole };
        IEnumerable<NodePlacement> Replace(NodePlacement node) =>
            node == holder ? [placed, .. node.IsMadeUp || node == known ? [] : new[] { node with { Segment = null } }]
            : node != known ? [node]
            : node.Segment is null ? []
            : [new NodePlacement(NodePlacement.MadeUpId(), node.Segment, node.Insole)];
        return kit with { Nodes = [.. kit.Nodes.SelectMany(Replace), .. holder is null ? new[] { placed } : []] };
    }
}
