using Sinew.Motion.Body;
using Sinew.Motion.Forces;
using Sinew.Motion.Signals;

namespace Sinew.Motion;

/// <summary>What was measured in one go, from whatever source, on one clock.</summary>
public sealed record Trial(string Name)
{
    public IReadOnlyList<ImuTrack> Imus { get; init; } = [];

    public IReadOnlyList<InsoleTrack> Insoles { get; init; } = [];

    /// <summary>Every sensor that has samples.</summary>
    public IReadOnlyList<SensorFacts> Sensors { get; init; } = [];

    /// <summary>Nodes of the kit that gave no samples.</summary>
    public IReadOnlyList<Segment> Silent { get; init; } = [];

    public WearerDetails Wearer { get; init; } = new();

    /// <summary>Whether the tracks' device orientations are those of Sinew's own node filter.</summary>
    public bool IsFromNodes { get; init; }

    /// <summary>What the reader passed over, and why.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    public double DurationS =>
        Sensors.Count == 0 ? 0 : Sensors.Max(sensor => sensor.EndS) - Sensors.Min(sensor => sensor.StartS);
}
