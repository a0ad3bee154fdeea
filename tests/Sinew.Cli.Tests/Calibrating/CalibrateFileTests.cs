using System.Text.Json.Nodes;
using Sinew.Core.Calibration;
using Sinew.Files.Calibration;
using Sinew.Files.Kits;
using Sinew.Files.Recordings;
using Sinew.Motion.Body;
using Sinew.Motion.Calibration;
using Sinew.Motion.Calibration.Insoles;
using Sinew.Motion.Forces;
using Sinew.Motion.Geometry;
using Sinew.Motion.Nodes;
using Sinew.Simulator;
using Sinew.Simulator.Handling;

namespace Sinew.Cli.Tests.Calibrating;

public sealed class CalibrateFileTests : IDisposable
{
    private readonly ScratchFolder _scratch = new();
    private readonly Random _random = new(1);
    private readonly ChipErrors _errors = ChipErrors.Draw(new Random(2));

    public CalibrateFileTests() => KitFile.Create(KitPath, Kit.Of(Kit.Sets["lower-body"]));

    private string KitPath => _scratch["kit.json"];

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_result_is_printed_and_saved_for_its_node_alone()
    {
        string table = Table(HandRoutines.FreePoses(_random, 16));

        string output = Cli.Run("calibrate", table, "--node", "foot_l", "--kit", KitPath, "--kit-only");

        Assert.StartsWith("Method: free. Grade: good.", output);
        var saved = Assert.Single(KitFile.Read(KitPath).Nodes, node => node.Calibration is not null);
        Assert.Equal(Segment.FromName("foot_l"), saved.Segment);
        Assert.InRange((TriadModel.Of(saved.Calibration!.Mag).Bias - _errors.Mag.Bias).Length, 0, 0.3);
    }

    [Fact]
    public void A_refusal_gives_advice_and_leaves_the_kit_file_as_it_was()
    {
        string before = File.ReadAllText(KitPath);

        using var cli = new Cli(
            "calibrate", Table(HandRoutines.FreePoses(_random, 5)), "--node", "foot_l", "--kit", KitPath, "--json");

        Assert.Equal(1, cli.ExitCode);
        Assert.Contains("Refused: accelerometer. Hold the sensor still", cli.Messages);
        Assert.Null(JsonNode.Parse(cli.Output)!["fits"]![0]!["matrix"]);
        Assert.Equal(before, File.ReadAllText(KitPath));
    }

    [Fact]
    public void An_insole_gets_its_curves_and_then_both_get_their_scales()
    {
        InsoleLayout standard = InsoleLayout.Standard(Side.Left, Kit.DefaultInsoleLengthM);
        LoadedInsole left = new(LoadedInsole.Bent(standard, _random), _random);
        LoadedInsole right = new(standard with { Scale = 2.6 }, _random);
        double weightN = 70 * World.GravityMps2;
        Write("stand/insole_l.csv", left.Standing(atS => weightN * LoadedInsole.LeftShare(atS), 20));
        Write("stand/insole_r.csv", right.Standing(atS => weightN * (1 - LoadedInsole.LeftShare(atS)), 20));
        string[] saving = ["--kit", KitPath, "--kit-only", "--node", "insole_l"];

        Cli.Run(["calibrate", Write("press.csv", left.Pressed()), .. saving]);
        Cli.Run(["calibrate", _scratch["stand"], .. saving, "--node", "insole_r", "--mass", "70"]);

        InsoleLayout[] saved = [.. KitFile.Read(KitPath).Nodes.Select(node => node.Insole).OfType<InsoleLayout>()];
        Assert.Equal(left.Truth.Cells[7].ForceN(0.6), saved[0].Cells[7].ForceN(0.6), 0.5);
        Assert.Equal(left.Truth.Scale, saved[0].Scale, 0.03);
        Assert.Equal(2.6, saved[1].Scale, 0.03);
    }

    [Fact]
    public void A_recording_is_calibrated_from_before_the_calibration_in_force()
    {
        Kit kit = KitFile.Read(KitPath);
        TriadCalibration wrong = _errors.Gyro.ToCalibration();
        NodePlacement[] nodes =
            [kit.Nodes[0] with { Calibration = new(wrong, wrong, wrong) }, .. kit.Nodes.TakeLast(2)];
        var scene = new CalibrationScene(massKg: 70) { Routine = _ => new Hand().Hold(20) };
        using (var writer = RecordingWriter.Create(_scratch["still.sinew"], nodes, new(), DateTimeOffset.UnixEpoch))
        {
            writer.Append(VirtualBench.Record(nodes, scene, 14, seed: 1), default, DateTimeOffset.UnixEpoch);
        }

        string[] saving = ["calibrate", _scratch["still.sinew"], "--kit", KitPath, "--kit-only"];
        Cli.Run([.. saving, "--node", "pelvis"]);
        Cli.Run([.. saving, "--node", "insole_l", "--mass", "70"]);

        IReadOnlyList<NodePlacement> saved = KitFile.Read(KitPath).Nodes;
        Vec3 bias = TriadModel.Of(saved[0].Calibration!.Gyro).Bias;
        Assert.InRange((bias - scene.Chips[nodes[0].Id].Gyro.Bias).Length, 0, 0.0005);
        int[] counts = scene.Insoles[nodes[1].Id].Bearing(70 * World.GravityMps2);
        Assert.Equal(70, saved[^2].Insole!.LoadOf(cell => counts[cell]).ForceN / World.GravityMps2, 0.7);
    }

    [Fact]
    public void A_result_reaches_a_node_over_the_network()
    {
        Kit kit = KitFile.Read(KitPath);
        KitFile.Replace(KitPath, kit with { Nodes = [kit.Nodes[0]] });
        using var cli = new Cli(
            "calibrate", Table(new Hand().Hold(11)), "--node", kit.Nodes[0].IdText, "--kit", KitPath,
            "--listen", "127.0.0.1:0");

        using var nodes = new Cli("simulate", "--scenario", "calibration", "--kit", KitPath, "--host", cli.Address);

        Assert.True(cli.ExitCode == 0, cli.Messages);
        Assert.Contains("pelvis runs with the new values.", cli.Messages);
    }

    [Theory]
    [InlineData("", "Name a node")]
    [InlineData("--node foot_l --send", "no calibration for foot_l")]
    [InlineData("--node foot_l --rate 100", "--rate needs a file")]
    [InlineData("--node foot_l --method reference", "works on files")]
    [InlineData("--node insole_l", "--mass")]
    [InlineData("--node insole_l --method cells", "from a file")]
    public void A_guided_calibration_that_cannot_work_is_refused_before_it_starts(string flags, string problem)
    {
        string[] words = flags.Split(' ', StringSplitOptions.RemoveEmptyEntries);

        using var cli = new Cli(["calibrate", "--kit", KitPath, "--listen", "127.0.0.1:0", .. words]);

        Assert.Equal(2, cli.ExitCode);
        Assert.Contains(problem, Assert.Single(cli.Messages.Trim().Split('\n')));
    }

    [Theory]
    [InlineData("Logger 7\nn;Acc X (mg);Acc Y (mg);Acc Z (mg);part\n0;1,5;2;3;x_p\n1;4;5;6;x_p\n")]
    [InlineData("time,accel_z,accel_y,accel_x,altitude\n500,3,2,1.5,9\n510,6,5,4,9\n")]
    public void Columns_may_be_named_as_loggers_name_them(string text)
    {
        RawImu raw = CalibrationInput.Read(_scratch.Write("log.txt", text), rateHz: 100).Sensors[0].Imu!;

        Assert.Equal([0, 0.01], raw.TimeS);
        Assert.Equal([new(1.5, 2, 3), new(4, 5, 6)], raw.Accel!);
    }

    [Theory]
    [InlineData("ax,ay,az\n1,2,3\n", "", "give its rate with --rate")]
    [InlineData("t,ax,ay,az\n0,1,2,3\n10,1,2,3\n", "", "does not look like seconds")]
    [InlineData("t,ax,ay,az\n0.1,1,2,3\n0,1,2,3\n", "", "line 3: t is empty or runs backwards")]
    [InlineData("t,ax,ay\n0,1,2\n", "", "no column for its z")]
    [InlineData("t,ax,ay,az,acc_x\n0,1,2,3,4\n", "", "two columns for one axis")]
    [InlineData("mx,my,mz\n1,2,1e300\n", "", "line 2: no sensor reads")]
    [InlineData("mx,my,mz\n1,2,\n", "", "no row has all three")]
    [InlineData("mx,my,mz,n\n,,,1\n", "", "no readings")]
    [InlineData("mx,my,mz\n", "", "no rows")]
    [InlineData("1,2,3\n", "", "no header row")]
    [InlineData("mx,my,mz\n1,2,3\n", "--method faces", "needs an accelerometer")]
    [InlineData("mx,my,mz\n1,2,3\n", "--method weight", "for an insole")]
    [InlineData("mx,my,mz\n1,2,3\n", "--node insole_l", "holds an IMU")]
    [InlineData("mx,my,mz\n1,2,3\n", "--node elbow", "no node elbow")]
    [InlineData("mx,my,mz\n1,2,3\n", "--node foot_l --node foot_r", "one node at a time")]
    [InlineData("t,p1\n0,0.5\n", "--mass 70", "line 2: p1 must be an ADC count")]
    [InlineData("t,p1\n0,5\n", "", "--mass")]
    [InlineData("t,p1\n0,5\n", "--method cells", "column named force")]
    public void Bad_input_is_named_in_one_line(string text, string flags, string problem)
    {
        string[] words = flags.Split(' ', StringSplitOptions.RemoveEmptyEntries);

        using var cli = new Cli(["calibrate", _scratch.Write("raw.csv", text), "--kit", KitPath, .. words]);

        Assert.Equal(2, cli.ExitCode);
        Assert.Contains(problem, Assert.Single(cli.Messages.Trim().Split('\n')));
    }

    private string Table(Hand hand)
    {
        RawImu raw = _errors.Record(hand, _random, rateHz: 50);
        static string Cells(Vec3 v) => FormattableString.Invariant($"{v.X},{v.Y},{v.Z}");
        IEnumerable<string> rows = raw.TimeS.Select((t, row) => FormattableString.Invariant(
            $"{t},{Cells(raw.Gyro![row])},{Cells(raw.Accel![row])},{Cells(raw.Mag![row])}\n"));
        return _scratch.Write("raw.csv", "t,gx,gy,gz,ax,ay,az,mx,my,mz\n" + string.Concat(rows));
    }

    private string Write(string name, InsoleScans scans) => _scratch.Write(
        name,
        $"t,{string.Join(',', Enumerable.Range(1, scans.CellCount).Select(cell => $"p{cell}"))}"
        + $",{(scans.ForceN is null ? "note" : "force")}\n"
        + string.Concat(scans.TimeS.Select((t, row) =>
            FormattableString.Invariant($"{t},{string.Join(',', scans.Counts[row])},{scans.ForceN?[row]}\n"))));
}
