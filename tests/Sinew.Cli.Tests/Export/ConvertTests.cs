using System.Globalization;
using Sinew.Files;
using Sinew.Files.Text;
using Sinew.Motion.Geometry;

namespace Sinew.Cli.Tests.Export;

public sealed class ConvertTests : IDisposable
{
    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_sensor_that_reports_only_orientations_gives_a_full_sto_on_its_own_clock()
    {
        string table = _scratch.Write(
            "thigh_r.csv",
            "t,qw,qx,qy,qz\n1595933810.03,1,0,0,0\n1595933810.13,-1,0,0,0\n1595933810.23,1,0,0,0\n"
            + "1595933810.63,0,0,0,1\n1595933810.73,0,0,0,1\n");

        using var cli = new Cli("convert", table, "--to", "sto", "--out", _scratch["a.sto"]);

        Assert.Equal(0, cli.ExitCode);
        string[] lines = File.ReadAllLines(_scratch["a.sto"]);
        Assert.Equal(
            [
                "DataRate=10.000000", "DataType=Quaternion", "version=3", "OpenSimVersion=4.1", "endheader",
                "time\tfemur_r_imu", "1595933810.030000\t1.00000000,0.00000000,0.00000000,0.00000000",
            ],
            lines[..7]);
        Assert.Equal(6 + 8, lines.Length);
        Assert.Equal(Math.PI / 2, CellsOf(lines[6 + 4])[0].AngleRad, 1e-4);
        Assert.Contains("3 of 8 rows are not measured", cli.Messages);
        Assert.Contains("sensor_to_opensim_rotations", cli.Messages);
    }

    [Fact]
    public void Raw_readings_give_the_orientations_of_orient_and_a_pose_gives_its_stillest_instant()
    {
        string trial = Walker.FolderOf(_scratch, Walker.Named("foot_l"));

        Cli.Run("convert", trial, "--pose", trial, "--to", "sto", "--out", _scratch["a.sto"]);
        Cli.Run("orient", trial, "--out", _scratch["q.csv"]);

        Quat[] oriented = NumberTable.Read(_scratch["q.csv"]).Rotations();
        Quat[] written = [.. File.ReadLines(_scratch["a.sto"]).Skip(6).Select(line => CellsOf(line)[0])];
        Assert.Equal(oriented.Length, written.Length);
        Assert.All(written, (q, row) => Assert.InRange((q.Inverse * oriented[row]).AngleRad, 0, 1e-6));
        string pose = Assert.Single(File.ReadLines(_scratch["a_pose.sto"]).Skip(6));
        Assert.InRange(double.Parse(pose.Split('\t')[0], CultureInfo.InvariantCulture), 0, 3);
    }

    [Fact]
    public void An_arm_has_the_names_and_zeros_of_the_model()
    {
        string trial = Walker.FolderOf(_scratch, Walker.Named("trunk upper_arm_r forearm_r"), scenario: "reach");

        Cli.Run("convert", trial, "--to", "mot", "--out", _scratch["a.mot"]);
        Cli.Run("analyze", trial, "--out", _scratch["results"]);

        NumberTable mot = NumberTable.Read(_scratch["a.mot"], "time");
        NumberTable ours = NumberTable.Read(_scratch["results/angles.csv"]);
        Assert.Equal(["time", "arm_flex_r", "arm_add_r", "arm_rot_r", "elbow_flex_r", "pro_sup_r"], mot.ColumnNames);
        Assert.Equal(90 + ours["forearm_pronation_r"][900], mot["pro_sup_r"][900], 1e-3);
        Assert.False(File.Exists(_scratch["a_grf.mot"]));
    }

    [Fact]
    public void A_c3d_of_more_than_65535_frames_says_how_many_and_marks_what_is_missing()
    {
        IEnumerable<string> rows = Enumerable.Range(0, 70_000).Where(row => row is < 100 or >= 200)
            .Select(row => FormattableString.Invariant($"{row / 100.0},{600 + row / 1000}\n"));
        string plate = _scratch.Write("grf.csv", string.Concat(rows.Prepend("t,l_fz\n")));

        Cli.Run("convert", plate, "--to", "c3d", "--out", _scratch["a.c3d"]);

        var c3d = new C3dContents(_scratch["a.c3d"]);
        Assert.Equal(ushort.MaxValue, c3d.HeaderWord(5));
        Assert.Equal([70_000 - 65_536, 1], c3d.Numbers("TRIAL:ACTUAL_END_FIELD"));
        Assert.Equal([70_000], c3d.Numbers("POINT:LONG_FRAMES"));
        Assert.Equal(new Vec3(0, 0, 669), c3d.Point("ground_force_l", 69_999));
        Assert.Null(c3d.Point("ground_force_l", 150));
    }

    [Theory]
    [InlineData("bvh", "a sensor on each side of a joint")]
    [InlineData("mot", "a sensor on each side of a joint")]
    [InlineData("c3d", "a sensor on each side of a joint")]
    [InlineData("sto", "a gyro and an accelerometer")]
    public void An_input_that_cannot_give_a_format_is_refused_and_nothing_is_left(string format, string need)
    {
        string table = _scratch.Write("foot_l.csv", "t,mx,my,mz\n0,20,0,-40\n0.01,20,0,-40\n");

        using var cli = new Cli("convert", table, "--to", format, "--out", _scratch[$"new/a.{format}"]);

        Assert.Equal(2, cli.ExitCode);
        Assert.Contains(need, cli.Messages);
        Assert.Equal([table], Directory.GetFileSystemEntries(_scratch.Root));
    }

    [Fact]
    public void The_flags_on_the_wearer_and_the_sensors_reach_a_trial_folder()
    {
        _scratch.Write("in/shank_l.csv", "t,mx,my,mz\n0,1,0,0\n");
        _scratch.Write("in/shank_r.csv", "t,mx,my,mz\n0,2,0,0\n");

        Cli.Run(
            "convert", _scratch["in"], "--to", "csv", "--out", _scratch["out"], "--mass", "61.5", "--swap",
            "shank_l,shank_r");

        Assert.Equal("t,mx,my,mz\n0,2,0,0\n", File.ReadAllText(_scratch["out/shank_l.csv"]));
        Assert.Equal(61.5, Input.Read(_scratch["out"]).Wearer.MassKg);
    }

    private static Quat[] CellsOf(string line) =>
    [
        .. from cell in line.Split('\t').Skip(1)
           let parts = cell.Split(',').Select(part => double.Parse(part, CultureInfo.InvariantCulture)).ToArray()
           select new Quat(parts[0], parts[1], parts[2], parts[3]),
    ];
}
