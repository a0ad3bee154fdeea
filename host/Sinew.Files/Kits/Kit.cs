using System.Security.Cryptography;
using Sinew.Core.Settings;
using Sinew.Motion.Body;
using Sinew.Motion.Forces;
using Sinew.Motion.Nodes;

namespace Sinew.Files.Kits;

/// <summary>A set of nodes, where each is worn, and the UDP port on which their host listens.</summary>
/// <param name="Key">The secret that the kit's nodes and host prove themselves with.</param>
internal sealed record Kit(int Port, byte[] Key, IReadOnlyList<NodePlacement> Nodes)
{
    public const int DefaultPort = 24510;

    /// <summary>Nodes listen on the port above the host's.</summary>
    public const int HighestPort = ushort.MaxValue - 1;

    /// <summary>About shoe size EU 42.</summary>
    public const double DefaultInsoleLengthM = 0.266;

    private static readonly Segment[] Insoles = [new(BodyPart.Insole, Side.Left), new(BodyPart.Insole, Side.Right)];

    /// <summary>The usual sets of nodes, by name.</summary>
    public static IReadOnlyDictionary<string, IReadOnlyList<Segment>> Sets { get; } =
        new Dictionary<string, IReadOnlyList<Segment>>
        {
            ["lower-body"] = [.. Legs.WholeChain, .. Insoles],
            ["legs"] = Legs.WholeChain,
            ["full-body"] =
                [.. Segment.All.Where(segment => segment.Side != Side.None || segment.Part < BodyPart.Thigh)],
        };

    /// <summary>A kit whose node ids stand in until they are replaced by the boards' own.</summary>
    public static Kit Of(
        IEnumerable<Segment> segments, int port = DefaultPort, double insoleLengthM = DefaultInsoleLengthM) =>
        new(port, RandomNumberGenerator.GetBytes(NodeSetup.KeyBytes), [.. segments.Select(segment => new NodePlacement(
            NodePlacement.MadeUpId(), segment,
            segment.Part == BodyPart.Insole ? InsoleLayout.Standard(segment.Side, insoleLengthM) : null))]);
}
