using Sinew.Files.Kits;
using Sinew.Files.Recordings;
using Sinew.Motion;
using Sinew.Motion.Body;
using Sinew.Motion.Forces;
using Sinew.Motion.Geometry;

namespace Sinew.Files.Tests;

/// <summary>What a release has stored must open whole in every later one. The fixtures are never made anew.</summary>
public class FixtureTests
{
    private static readonly string Version1 = Fixture("recording.sinew");

    [Fact]
    public void A_recording_of_version_1_opens_whole()
    {
        Trial trial = Input.Read(Version1);

        Assert.Equal(new WearerDetails("P-1", 70, 1.7), trial.Wearer);
        Assert.Equal(
            [("pelvis", 205L, 65L), ("insole_l", 264L, 0L)],
            trial.Sensors.Select(sensor => (sensor.Name, sensor.Samples, sensor.Missing)));
        Assert.Equal("fifo_overflow", Assert.Single(trial.Gaps).Cause);
        Assert.Equal(["marker 1", "sensor fault: fifo_overflow"], trial.Marks.Select(mark => mark.Text));
        Assert.True(RecordingReader.ReadState(Version1).IsFinished);

        // Its gyro reads 10 rad/s in a direction that goes round once a second.
        Assert.All(trial.Imus[0].GyroRadPerS!, (rate, row) =>
            Assert.Equal(10 * double.CosPi(2 * trial.Imus[0].TimeS[row]), rate.X, 0.3));
    }

    [Fact]
    public void A_kit_of_version_1_opens_whole()
    {
        Kit kit = KitFile.Read(Fixture("kit.json"));

        Assert.Equal(24600, kit.Port);
        Assert.Equal(Enumerable.Range(0, 32), kit.Key.Select(each => (int)each));
        Assert.Equal(
            [(0x020000000001, "pelvis"), (0x020000000002, "insole_l"), (0x020000000003, null)],
            kit.Nodes.Select(node => (node.Id, node.Segment?.Name)));
        Assert.Equal("127.0.0.1", $"{kit.Nodes[0].Address}");
        Assert.Equal(
            [1.01f, 0.01f, 0.003f, 0.998f, -0.02f, 1.1f, 12],
            kit.Nodes[0].CalibrationParameters().Where(parameter => parameter is not (0 or 1)));
        InsoleLayout layout = kit.Nodes[1].Insole!;
        Assert.Equal((0.25, 1.8), (layout.LengthM, layout.Scale));
        Assert.Equal(
            [(0.03, -0.01, false), (0.2, 0.02, true)],
            layout.Cells.Select(cell => (cell.ForwardM, cell.LeftM, cell.IsDead)));
        Assert.Equal([1, 220, 3, 4], layout.Cells[0].CubicN);
    }

    [Fact]
    public void A_body_file_of_version_1_opens_whole() => AssertIsTheWearer(BodyFile.Read(Fixture("body.json")));

    [Fact]
    public void An_insole_layout_of_version_1_opens_whole()
    {
        using var scratch = new ScratchFolder();
        File.Copy(Fixture("insole.json"), scratch["insole.json"]);
        scratch.Write("insole_l.csv", "t,p1,p2\n0,100,50\n0.01,100,50\n");

        InsoleLayout layout = Assert.Single(Input.Read(scratch.Root).Insoles).Layout!;

        Assert.Equal((0.25, 1.5), (layout.LengthM, layout.Scale));
        Assert.Equal(
            [(0.03, -0.01, 20), (0.2, 0.02, 10)],
            layout.Cells.Select(cell => (cell.ForwardM, cell.LeftM, cell.AreaCm2!.Value)));
    }

    [Fact]
    public void An_export_of_version_1_holds_what_its_recording_does()
    {
        (Trial export, Trial recording) = (Input.Read(Fixture("trial")), Input.Read(Version1));

        AssertIsTheWearer(export.Wearer);
        Assert.Equal((recording.StartedUtc, true), (export.StartedUtc, export.IsFromNodes));
        SampleGap gap = Assert.Single(export.Gaps);
        Assert.Equal(("pelvis", 65, "fifo_overflow"), (gap.Sensor, gap.Samples, gap.Cause));
        Assert.Equal(recording.Marks.Select(mark => mark.Text), export.Marks.Select(mark => mark.Text));
        var (imu, recorded) = (Assert.Single(export.Imus), recording.Imus[0]);
        Assert.Equal(recorded.Flags, imu.Flags);
        Assert.Equal(recorded.TimeS, imu.TimeS, (a, b) => Math.Abs(a - b) < 1e-3);
        Assert.Equal(recorded.GyroRadPerS!, imu.GyroRadPerS!, AreClose);
        Assert.Equal(recorded.AccelMps2!, imu.AccelMps2!, AreClose);
        Assert.Equal(recorded.DeviceOrientation!, imu.DeviceOrientation!, (a, b) => (a.Inverse * b).AngleRad < 1e-3);
        Assert.Equal(
            recording.Insoles[0].Loads, Assert.Single(export.Insoles).Loads,
            (a, b) => Math.Abs(a.ForceN - b.ForceN) < 0.1);

        static bool AreClose(Vec3 a, Vec3 b) => (a - b).Length < 1e-3;
    }

    [Theory]
    [InlineData("_sinew.json", "export")]
    [InlineData("body.json", "body")]
    [InlineData("insole_l.json", "insole layout")]
    public void A_newer_version_is_refused_as_such(string name, string format)
    {
        using var scratch = new ScratchFolder();
        Array.ForEach(Directory.GetFiles(Fixture("trial")), file => File.Copy(file, scratch[Path.GetFileName(file)]));
        scratch.Write(name, """{ "version": 2, "files": 7, "new_field": true }""");

        Assert.EndsWith(
            $"{name}: it has {format} format 2, and this Sinew reads up to 1; install a newer Sinew.",
            Assert.Throws<InputException>(() => Input.Read(scratch.Root)).Message);
    }

    private static string Fixture(string name) => Path.Combine(Repository.Root, "tests/Fixtures/version-1", name);

    private static void AssertIsTheWearer(WearerDetails wearer)
    {
        var shank = new Segment(BodyPart.Shank, Side.Left);
        Assert.Equal(("P-2", 64.5, 1.68, Sex.Female), (wearer.Id, wearer.MassKg, wearer.HeightM, wearer.Sex));
        Assert.Equal(
            [1.37, 0.88, 0.47, 0.25, 1.69, 0.24, 0.18, 0.42, 0.33], TapeLength.All.Select(each => wearer.Tape![each]));
        Assert.Equal(
            (12, 4), (wearer.Stand!.AnglesDeg(shank).X, wearer.Stand.AnglesDeg(shank with { Side = Side.Right }).X));
        Assert.Equal(new SegmentMass(1.1, new(0, 0, -0.15), new(0.015, 0.015, 0.001)), wearer.Segments![shank]);
    }
}
