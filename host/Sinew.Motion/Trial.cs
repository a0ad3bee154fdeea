using Sinew.Motion.Body;
using Sinew.Motion.Forces;
using Sinew.Motion.Signals;

namespace Sinew.Motion;

/// <summary>Consecutive samples of one sensor that are missing.</summary>
public sealed record SampleGap(string Sensor, double StartS, int Samples, string Cause);

/// <summary>Something that happened, to a sensor or, for the operator's marker, to none.</summary>
/// <param name="EndS">For what lasts, such as the silence of a node that restarts.</param>
public sealed record TrialMark(double StartS, double? EndS, string? Sensor, string Text);

/// <summary>What was measured in one go, from whatever source, on one clock.</summary>
public sealed record Trial(string Name)
{
    public IReadOnlyList<ImuTrack> Imus { get; init; } = [];

    public IReadOnlyList<InsoleTrack> Insoles { get; init; } = [];

    /// <summary>Every sensor that has samples.</summary>
    public IReadOnlyList<SensorFacts> Sensors { get; init; } = [];

    /// <summary>Nodes of the kit that gave no samples.</summary>
    public IReadOnlyList<string> Silent { get; init; } = [];

    /// <summary>The samples that a recording knows to be missing.</summary>
    public IReadOnlyList<SampleGap> Gaps { get; init; } = [];

    /// <summary>The operator's markers, and the nodes' restarts and faults, in order.</summary>
    public IReadOnlyList<TrialMark> Marks { get; init; } = [];

    public WearerDetails Wearer { get; init; } = new();

    /// <summary>Whether the tracks' device orientations are those of Sinew's own node filter.</summary>
    public bool IsFromNodes { get; init; }

    /// <summary>What the reader passed over, and why.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    public double DurationS =>
        Sensors.Count == 0 ? 0 : Sensors.Max(sensor => sensor.EndS) - Sensors.Min(sensor => sensor.StartS);
}
