using Sinew.Motion.Body;

namespace Sinew.Motion.Detectors;

/// <summary>Something that a detector has found.</summary>
internal abstract record Detection;

/// <summary>
/// A fall, a freeze or the like. One that lasts is announced twice: when it is first seen, and again with its end.
/// </summary>
/// <param name="StartS">Dated back to the onset.</param>
/// <param name="DetectedAtS">The newest sample that the detector had when it first knew.</param>
internal sealed record Episode(string Label, double StartS, double DetectedAtS) : Detection
{
    /// <summary>Null while it goes on.</summary>
    public double? EndS { get; init; }

    /// <summary>The sensor that showed it, if it is one.</summary>
    public Segment? Sensor { get; init; }

    /// <summary>What was measured of it, by the column of the events table that takes it.</summary>
    public IReadOnlyDictionary<string, double> Measures { get; init; } = new Dictionary<string, double>();
}
