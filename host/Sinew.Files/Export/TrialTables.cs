using Sinew.Files.Tables;
using Sinew.Motion;
using Sinew.Motion.Body;
using Sinew.Motion.Capture;
using Sinew.Motion.Forces;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;

namespace Sinew.Files.Export;

/// <param name="At">By row; NaN where nothing is known.</param>
internal sealed record TrialColumn(string Name, string Unit, Func<int, double> At);

/// <summary>One table of a trial folder.</summary>
internal sealed record TrialTable(string Name, double[] TimeS, TrialColumn[] Columns, SampleFlags[]? Flags = null);

/// <summary>A trial's readings under the names and columns of a trial folder.</summary>
internal static class TrialTables
{
    /// <summary>The names that say what a table is.</summary>
    public static IReadOnlyList<string> KnownNames { get; } =
    [
        .. Segment.All.Select(segment => segment.Name), PlateTable.Name, CaptureTables.SegmentsName,
        CaptureTables.InertiaName,
    ];

    /// <summary>With a rate, all share one grid, and each is resampled only when its turn comes.</summary>
    public static IEnumerable<TrialTable> Of(Trial trial, double? rateHz = null)
    {
        EvenGrid? grid = rateHz is null ? null : EvenGrid.Over([.. Of(trial).Select(table => table.TimeS)], rateHz);
        double[]? gridS = grid is null ? null : [.. Enumerable.Range(0, grid.Count).Select(row => grid[row])];
        Clock ClockOf(double[] timeS) => new(gridS ?? timeS, grid is null ? null : new Resampler(timeS, grid));

        var names = new SafeNames(KnownNames);
        HashSet<Segment> worn = [];
        foreach (ImuTrack track in trial.Imus)
        {
            string name = track.Segment is { } segment && worn.Add(segment) ? segment.Name : names.Take(track.Name);
            yield return OfImu(name, track, ClockOf(track.TimeS));
        }

        foreach (InsoleTrack insole in WithCells(trial))
        {
            yield return OfInsole(insole, ClockOf(insole.TimeS));
        }

        if (trial.Plates is [var plate, ..])
        {
            yield return OfPlates(trial.Plates, ClockOf(plate.TimeS));
        }

        if (trial.Capture is { } capture)
        {
            yield return OfCapture(capture, ClockOf(capture.TimeS));
        }
    }

    public static IEnumerable<InsoleTrack> WithCells(Trial trial) =>
        trial.Insoles.Where(insole => insole.Readings is not null);

    public static string NameOf(InsoleTrack insole) => new Segment(BodyPart.Insole, insole.Side).Name;

    private static TrialTable OfImu(string name, ImuTrack track, Clock clock) => new(
        name,
        clock.TimeS,
        [
            .. clock.Vectors("g", "rad/s", track.GyroRadPerS), .. clock.Vectors("a", "m/s^2", track.AccelMps2),
            .. clock.Vectors("m", UnitOf(track.MagUt), track.MagUt),
            .. clock.Rotations("q", track.DeviceOrientation),
        ],
        clock.Flags(track.Flags));

    /// <summary>The earth's field is 25 to 65 µT. Some makers scale it to 1, or give counts.</summary>
    private static string UnitOf(IReadOnlyList<Vec3>? field) =>
        field?.Where(reading => reading.IsFinite).Average(reading => (double?)reading.Length) is < 5 or > 1000
            ? "arbitrary"
            : "uT";

    private static TrialTable OfInsole(InsoleTrack insole, Clock clock) => new(
        NameOf(insole),
        clock.TimeS,
        [
            .. insole.Readings!.Calibrated.Cells.Select((cell, index) => clock.Values(
                $"p{index + 1}", cell.AreaCm2 is null ? "ADC counts" : "kPa", insole.TimeS.Length,
                scan => insole.Readings[scan, index])),
        ]);

    private static TrialTable OfPlates(IReadOnlyList<PlateTrack> plates, Clock clock)
    {
        if (plates.Any(plate => !plate.TimeS.AsSpan().SequenceEqual(plates[0].TimeS)))
        {
            throw new InputException("The force plates have different clocks, and a trial folder holds one for both.");
        }

        IEnumerable<TrialColumn> ColumnsOf(PlateTrack plate)
        {
            string foot = plate.Side == Side.Left ? "l_" : "r_";
            Vec3[] centresM = clock.Resampler is null
                ? Array.ConvertAll(plate.Loads, load => load.CentreM)
                : Array.ConvertAll(plate.Loads, CentreInContactM);
            return clock.Vectors($"{foot}f", "N", Array.ConvertAll(plate.Loads, load => load.ForceN))
                .Concat(clock.Vectors($"{foot}p", "m", centresM))
                .Concat(clock.Vectors($"{foot}m", "N*m", Array.ConvertAll(plate.Loads, load => load.FreeMomentNm)));
        }

        return new(PlateTable.Name, clock.TimeS, [.. plates.SelectMany(ColumnsOf)]);
    }

    /// <summary>An unloaded plate's centre is zero or noise, which a filter would mix into the stance.</summary>
    public static Vec3 CentreInContactM(PlateLoad load) =>
        SoleLoad.At(load.ForceN.Z, 0, 0).IsInContact ? load.CentreM : Vec3.NaN;

    private static TrialTable OfCapture(MotionCapture capture, Clock clock) => new(
        CaptureTables.SegmentsName,
        clock.TimeS,
        [
            .. BodyTree.Segments.Where(capture.Segments.ContainsKey).SelectMany(segment =>
                clock.Vectors($"{segment}_p", "m", capture.Segments[segment].OriginM)
                    .Concat(clock.Rotations($"{segment}_q", capture.Segments[segment].ToWorld))),
        ]);

    /// <summary>A table's rows: a sensor's own, or with a resampler, those of the grid.</summary>
    private sealed record Clock(double[] TimeS, Resampler? Resampler)
    {
        public TrialColumn Values(string name, string unit, int samples, Func<int, double> at) =>
            Resampler?.Values([.. Enumerable.Range(0, samples).Select(at)]) is { } rows
                ? new(name, unit, row => rows[row])
                : new(name, unit, at);

        public TrialColumn[] Vectors(string prefix, string unit, IReadOnlyList<Vec3>? own) =>
            (own is null ? null : Resampler?.Vectors([.. own]) ?? own) is not { } rows ? [] :
            [
                new($"{prefix}x", unit, row => rows[row].X), new($"{prefix}y", unit, row => rows[row].Y),
                new($"{prefix}z", unit, row => rows[row].Z),
            ];

        public TrialColumn[] Rotations(string prefix, IReadOnlyList<Quat>? own) =>
            (own is null ? null : Resampler?.Rotations([.. own]) ?? own) is not { } rows ? [] :
            [
                new($"{prefix}w", "1", row => rows[row].W), new($"{prefix}x", "1", row => rows[row].X),
                new($"{prefix}y", "1", row => rows[row].Y), new($"{prefix}z", "1", row => rows[row].Z),
            ];

        /// <summary>Null for a sensor that reports none, unless resampling hides a hole.</summary>
        public SampleFlags[]? Flags(SampleFlags[]? own) =>
            Resampler?.Flags(own) is { } rows && (own is not null || rows.Any(row => row != SampleFlags.None))
                ? rows
                : own;
    }
}
