using Sinew.Files.Disk;
using Sinew.Files.Import;
using Sinew.Files.Recordings;
using Sinew.Files.Tables;
using Sinew.Motion;
using Sinew.Motion.Body;
using Sinew.Motion.Calibration;
using Sinew.Motion.Calibration.Insoles;
using Sinew.Motion.Forces;
using Sinew.Motion.Nodes;

namespace Sinew.Files.Calibration;

/// <summary>One sensor's uncalibrated readings: an IMU's or an insole's.</summary>
/// <param name="Name">Its segment's name, or whatever the source calls it.</param>
internal sealed record RawSensor(string Name, RawImu? Imu, InsoleScans? Insole)
{
    /// <summary>From a recording an insole comes as a load, with the layout and curves that gave it.</summary>
    public (CellLoad Load, InsoleLayout Layout)? Recorded { get; init; }

    /// <summary>0 for an IMU.</summary>
    public int CellCount => Insole?.CellCount ?? Recorded?.Layout.Cells.Count ?? 0;
}

/// <summary>What a table, a folder of tables or a recording holds, as it was before any calibration.</summary>
/// <param name="Notes">What the reader passed over, and why.</param>
internal sealed record CalibrationInput(IReadOnlyList<RawSensor> Sensors, IReadOnlyList<string> Notes)
{
    /// <param name="rateHz">Takes the place of the tables' time.</param>
    public static CalibrationInput Read(string path, double? rateHz = null) =>
        IsExport(path) ? FromExport(Input.Read(path, new ImportOptions { RateHz = rateHz }))
        : Directory.Exists(path) ? FromTables(TablesIn(path), rateHz)
        : path.EndsWith(".sinew", StringComparison.OrdinalIgnoreCase) ? FromRecording(path)
        : FromTables([path], rateHz);

    /// <summary>A maker's files have known units, and may spread a sensor over several.</summary>
    private static bool IsExport(string path) => Directory.Exists(path)
        ? InputFolder.Find(path).Tables.Any(IsExport)
        : Folder.IsZip(path) || (SensorLayout.IsIn(path) && SensorLayout.Find(path)!.Maker.IsProduct);

    private static CalibrationInput FromExport(Trial trial) =>
        trial.Imus.Where(track => (track.GyroRadPerS ?? track.AccelMps2 ?? track.MagUt) is not null).ToArray()
            is [_, ..] tracks
            ? new([.. tracks.Select(track => new RawSensor(track.Name, RawImu.Of(track), null))], trial.Notes)
            : throw new InputException($"{trial.Name} holds no readings of a gyro, accelerometer or magnetometer.");

    private static string[] TablesIn(string folder) =>
        Directory.EnumerateFiles(folder).Where(path => Segment.FromName(SensorTable.NameOf(path) ?? "") is not null)
            .Order(StringComparer.Ordinal).ToArray() is { Length: > 0 } paths
            ? paths
            : throw new InputException($"{folder} holds no tables named for a segment, such as thigh_l.csv.");

    private static CalibrationInput FromTables(string[] paths, double? rateHz)
    {
        (string Name, RawTable Table)[] tables =
            [.. paths.Select(path => (Input.NameOf(path), new RawTable(path, rateHz)))];
        return new(
            [.. tables.Select(file => file.Table.IsInsole
                ? new RawSensor(file.Name, null, file.Table.ToScans())
                : new RawSensor(file.Name, file.Table.ToImu(), null))],
            [.. tables.Select(file => file.Table.Note).OfType<string>()]);
    }

    private static CalibrationInput FromRecording(string path)
    {
        (Trial trial, RecordingState state) = (Input.Read(path), RecordingReader.ReadState(path));
        ILookup<long, float[]> inForce =
            state.Streams.ToLookup(stream => stream.Began.NodeId, stream => stream.Began.Description.Calibration);
        ILookup<bool, NodePlacement> byIsMixed = state.Nodes.Where(node => inForce.Contains(node.Id))
            .ToLookup(node => inForce[node.Id].Any(values => !values.SequenceEqual(inForce[node.Id].First())));
        return new(
            [.. byIsMixed[false].Select(node => SensorOf(node, trial, inForce[node.Id].First())).OfType<RawSensor>()],
            [
                .. trial.Notes,
                .. byIsMixed[true].Select(node => $"{node.Name} is left out: its calibration changed while recording."),
            ]);
    }

    private static RawSensor? SensorOf(NodePlacement node, Trial trial, float[] inForce)
    {
        if (node.Insole?.With(inForce) is not { } layout)
        {
            return trial.Imus.FirstOrDefault(imu => imu.Name == node.Name) is { } track
                ? new(node.Name, RawImu.Of(track), null)
                : null;
        }

        InsoleTrack? insole = trial.Insoles.FirstOrDefault(insole => insole.Side == node.Segment?.Side);
        SoleLoad[] unscaled = [.. (insole?.Loads ?? []).Select(load => load * (1 / layout.Scale))];
        return insole is null
            ? null
            : new(node.Name, null, null) { Recorded = (new CellLoad(node.Name, insole.TimeS, unscaled), layout) };
    }
}
