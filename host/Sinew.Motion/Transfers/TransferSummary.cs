using Sinew.Motion.Results;

namespace Sinew.Motion.Transfers;

/// <summary>A trial's rises and sittings down.</summary>
public sealed record TransferSummary
{
    internal TransferSummary(
        IReadOnlyList<string> sensors, TransferFigures sitToStand, TransferFigures standToSit,
        IReadOnlyList<FiveTimesTest> fiveTimesTests, IReadOnlyList<ThirtySecondTest> thirtySecondTests)
    {
        Sensors = sensors;
        SitToStand = sitToStand;
        StandToSit = standToSit;
        FiveTimesTests = fiveTimesTests;
        ThirtySecondTests = thirtySecondTests;
    }

    /// <summary>Those that they were sought with.</summary>
    public IReadOnlyList<string> Sensors { get; internal init; }

    public TransferFigures SitToStand { get; internal init; }

    public TransferFigures StandToSit { get; internal init; }

    public IReadOnlyList<FiveTimesTest> FiveTimesTests { get; internal init; }

    public IReadOnlyList<ThirtySecondTest> ThirtySecondTests { get; internal init; }
}

public sealed record TransferFigures
{
    internal TransferFigures(int count, string? loadedSide, IReadOnlyDictionary<string, Spread> measures) =>
        (Count, LoadedSide, Measures) = (count, loadedSide, measures);

    public int Count { get; internal init; }

    /// <summary>Which foot carries more on average: l, r or even. Null without the load on both.</summary>
    public string? LoadedSide { get; internal init; }

    /// <summary>By their columns in the table of transfers.</summary>
    public IReadOnlyDictionary<string, Spread> Measures { get; internal init; }
}

/// <summary>Protocols stop the watch at different points, so both times are given.</summary>
public sealed record FiveTimesTest
{
    internal FiveTimesTest(double startS, double toStandingS, double? toSeatedS) =>
        (StartS, ToStandingS, ToSeatedS) = (startS, toStandingS, toSeatedS);

    public double StartS { get; internal init; }

    /// <summary>From the start of the first rise to the end of the fifth.</summary>
    public double ToStandingS { get; internal init; }

    /// <summary>To the seat contact after the fifth; null if the wearer stayed up.</summary>
    public double? ToSeatedS { get; internal init; }
}

public sealed record ThirtySecondTest
{
    internal ThirtySecondTest(double startS, int rises) => (StartS, Rises) = (startS, rises);

    public double StartS { get; internal init; }

    /// <summary>Those that are at least half done 30 s after the start of the first.</summary>
    public int Rises { get; internal init; }
}
