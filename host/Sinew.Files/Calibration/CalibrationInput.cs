using Sinew.Files.Tables;
using Sinew.Motion;
using Sinew.Motion.Body;
using Sinew.Motion.Calibration;
using Sinew.Motion.Calibration.Insoles;

namespace Sinew.Files.Calibration;

/// <summary>One sensor's uncalibrated readings: an IMU's or an insole's.</summary>
/// <param name="Name">Its segment's name, or whatever the source calls it.</param>
public sealed record RawSensor(string Name, RawImu? Imu, InsoleScans? Insole);

/// <summary>What a table, a folder of tables or a recording holds, as it was before any calibration.</summary>
/// <param name="Notes">What the reader passed over, and why.</param>
public sealed record CalibrationInput(IReadOnlyList<RawSensor> Sensors, IReadOnlyList<string> Notes)
{
    /// <param name="rateHz">Takes the place of the tables' time.</param>
    public static CalibrationInput Read(string path, double? rateHz = null) =>
        Directory.Exists(path) ? FromTables(TablesIn(path), rateHz)
        : path.EndsWith(".sinew", StringComparison.OrdinalIgnoreCase) ? FromRecording(Input.Read(path))
        : FromTables([path], rateHz);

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

    private static CalibrationInput FromRecording(Trial trial) =>
        new([.. trial.Imus.Select(track => new RawSensor(track.Name, RawImu.Of(track), null))], trial.Notes);
}
