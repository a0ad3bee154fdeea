using Sinew.Motion.Body;
using Sinew.Motion.Capture;
using Sinew.Motion.Forces;
using Sinew.Motion.Orientation;
using Sinew.Motion.Orientation.Smoothing;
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
    private readonly IReadOnlyList<SensorFacts>? _counted;

    public IReadOnlyList<ImuTrack> Imus { get; init; } = [];

    public IReadOnlyList<InsoleTrack> Insoles { get; init; } = [];

    public IReadOnlyList<PlateTrack> Plates { get; init; } = [];

    /// <summary>Segments from another motion capture, which take the place of inertial sensors.</summary>
    public MotionCapture? Capture { get; init; }

    /// <summary>Every sensor that has samples: as its reader counted them, or else from the tracks.</summary>
    public IReadOnlyList<SensorFacts> Sensors
    {
        get => _counted ??
            [.. Clocks.Where(each => each.TimeS.Length > 0).Select(each => SensorFacts.Of(each.Name, each.TimeS))];
        internal init => _counted = value;
    }

    /// <summary>Nodes of the kit that gave no samples.</summary>
    public IReadOnlyList<string> Silent { get; init; } = [];

    /// <summary>The samples that a recording knows to be missing.</summary>
    public IReadOnlyList<SampleGap> Gaps { get; init; } = [];

    /// <summary>The operator's markers, and the nodes' restarts and faults, in order.</summary>
    public IReadOnlyList<TrialMark> Marks { get; init; } = [];

    /// <summary>When the recording began, which is its clock's zero to within seconds. Tables do not say.</summary>
    public DateTimeOffset? StartedUtc { get; init; }

    public WearerDetails Wearer { get; init; } = new();

    /// <summary>Whose tables it was read from, such as "Xsens DOT"; null for a recording.</summary>
    public string? Format { get; init; }

    /// <summary>Whether the tracks' device orientations are those of Sinew's own node filter.</summary>
    internal bool IsFromNodes { get; init; }

    /// <summary>What the reader passed over, and why.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    public double DurationS =>
        Sensors.Count == 0 ? 0 : Sensors.Max(sensor => sensor.EndS) - Sensors.Min(sensor => sensor.StartS);

    private IEnumerable<(string Name, double[] TimeS)> Clocks =>
    [
        .. Imus.Select(track => (track.Name, track.TimeS)),
        .. Insoles.Select(track => (new Segment(BodyPart.Insole, track.Side).Name, track.TimeS)),
        .. Plates.Take(1).Select(track => ("grf", track.TimeS)),
        .. Capture is null ? [] : new[] { ("segments", Capture.TimeS) },
    ];

    /// <summary>
    /// With the names of two inertial sensors exchanged, for when each was worn in the other's place.
    /// </summary>
    public Trial Swapping(Segment first, Segment second)
    {
        if (new[] { first, second }.Except(Imus.Select(track => track.Segment).OfType<Segment>()).ToArray()
            is [var absent, ..])
        {
            throw new InputException($"{Name} has no inertial sensor on {absent}, so it cannot be swapped.");
        }

        string Renamed(string name) =>
            Segment.FromName(name) == first ? second.Name : Segment.FromName(name) == second ? first.Name : name;
        return this with
        {
            Imus = [.. Imus.Select(track => track with { Name = Renamed(track.Name) })],
            Sensors = [.. Sensors.Select(sensor => sensor with { Name = Renamed(sensor.Name) })],
            Gaps = [.. Gaps.Select(gap => gap with { Sensor = Renamed(gap.Sensor) })],
            Marks = [.. Marks.Select(mark => mark.Sensor is null ? mark : mark with { Sensor = Renamed(mark.Sensor) })],
            Notes = [.. Notes, $"The sensors named {first} and {second} were taken for each other."],
        };
    }

    /// <summary>In single precision, and without what an analysis with this filter never reads.</summary>
    internal Trial Lean(IOrientationMethod filter, bool keepsCells) => this with
    {
        Imus = Cores.Select(Imus, track => track with
        {
            GyroRadPerS = PackedVectors.Of(track.GyroRadPerS),
            AccelMps2 = PackedVectors.Of(track.AccelMps2),
            MagUt = PackedVectors.Of(track.MagUt),
            DeviceOrientation =
                filter is SmootherMethod && track.HasGyro && track.HasAccelerometer ? null : track.DeviceOrientation,
        }),
        Insoles = keepsCells ? Insoles : [.. Insoles.Select(insole => insole.WithoutCells())],
    };
}
