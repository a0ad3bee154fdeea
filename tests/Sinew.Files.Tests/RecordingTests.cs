using Microsoft.Data.Sqlite;
using Sinew.Core.Calibration;
using Sinew.Files.Recordings;
using Sinew.Motion;
using Sinew.Motion.Body;
using Sinew.Motion.Forces;
using Sinew.Motion.Nodes;

namespace Sinew.Files.Tests;

public sealed class RecordingTests : IDisposable
{
    private static readonly WearerDetails Wearer = new("P-017", 64.5, 1.68);
    private static readonly NodePlacement[] Nodes =
    [
        new(1, Segment.Pelvis),
        new(2, new(BodyPart.Insole, Side.Left), new InsoleLayout(0.25, 2, [new InsoleCell(0.1, 0, [0, 100, 0, 0])])),
        new(3, new(BodyPart.Head)),
    ];

    private readonly ScratchFolder _scratch = new();

    private string Path => _scratch["walk.sinew"];

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void What_was_appended_is_read_back_calibrated_in_order_and_once()
    {
        var doubled = new TriadCalibration([2, 0, 0, 0, 2, 0, 0, 0, 2, 0, 0, 0]);
        using (RecordingWriter writer = NewRecording())
        {
            writer.Append(
                [Packets.Imu(1, 9).Arriving(5.11), Packets.Imu(1, 0).Arriving(5.02),
                    Packets.Insole(2, 0, 4095).Arriving(5.03)]);
            writer.Append(
                [Packets.Imu(1, 0).Arriving(5.2),
                    Packets.Description(1, 1, new(doubled, doubled, doubled)).Arriving(6)]);
        }

        Trial trial = Input.Read(Path);

        Assert.Equal(["walk.sinew"], Directory.GetFiles(_scratch.Root).Select(System.IO.Path.GetFileName));
        Assert.Equal(Wearer, trial.Wearer);
        Assert.Equal([("pelvis", 6L, 6L), ("insole_l", 3L, 0L)],
            trial.Sensors.Select(sensor => (sensor.Name, sensor.Samples, sensor.Missing)));
        Assert.Equal([new Segment(BodyPart.Head)], trial.Silent);
        Assert.Equal([0, 0.01, 0.02, 0.09, 0.10, 0.11], trial.Imus[0].TimeS.Select(t => Math.Round(t, 4)));
        Assert.Equal(2 * 9.80665, trial.Imus[0].AccelMps2![0].Z, 1e-4);
        Assert.Equal((0.01, 200), (Math.Round(trial.Insoles[0].TimeS[0], 4), trial.Insoles[0].Loads[0].ForceN));
    }

    [Fact]
    public void It_can_be_read_while_it_is_written()
    {
        using RecordingWriter writer = NewRecording();
        writer.Append([Packets.Description(1).Arriving(0), Packets.Imu(1, 0).Arriving(0.02)]);

        Assert.Equal(3, Input.Read(Path).Sensors[0].Samples);
    }

    [Fact]
    public void Samples_whose_calibration_never_arrived_are_accounted_for()
    {
        using (RecordingWriter writer = NewRecording())
        {
            writer.Append([Packets.Imu(1, 0).Arriving(0.02)]);
        }

        Assert.Contains("pelvis: 3 samples cannot be read", Assert.Single(Input.Read(Path).Notes));
    }

    [Fact]
    public void An_existing_recording_is_never_overwritten()
    {
        NewRecording().Dispose();
        byte[] before = File.ReadAllBytes(Path);

        Assert.Contains("never overwritten", Assert.Throws<InputException>(NewRecording).Message);
        Assert.Equal(before, File.ReadAllBytes(Path));
    }

    [Theory]
    [InlineData("PRAGMA user_version = 2", "recording format 2")]
    [InlineData("PRAGMA application_id = 0", "no Sinew recording")]
    [InlineData("DROP TABLE batches", "damaged")]
    [InlineData("UPDATE nodes SET placement = '{'", "damaged")]
    public void A_newer_foreign_or_damaged_file_is_refused(string change, string cause)
    {
        NewRecording().Dispose();
        using (SqliteConnection connection = RecordingSchema.Open(Path, SqliteOpenMode.ReadWrite))
        {
            connection.Execute(change);
        }

        Assert.Contains(cause, Assert.Throws<InputException>(() => Input.Read(Path)).Message);
    }

    private RecordingWriter NewRecording() => new(Path, Nodes, Wearer, DateTimeOffset.UnixEpoch);
}
