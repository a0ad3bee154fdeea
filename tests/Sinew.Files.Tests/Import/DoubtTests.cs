using System.IO.Compression;
using Sinew.Motion;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;
using static Sinew.Files.Tests.Import.Samples;

namespace Sinew.Files.Tests.Import;

/// <summary>
/// What is ambiguous, implausible or beyond a limit is refused, and the flag that is named settles it.
/// </summary>
public sealed class DoubtTests : IDisposable
{
    private const string Header = "t,gx,gy,gz,ax,ay,az";

    private static readonly Dictionary<string, (Func<int, object[]> Row, ImportOptions Settling)> Cases = new()
    {
        ["--accel-unit g"] = (i => [i * StepS, Gyro(i), Accel(i) / G], new() { AccelUnit = "g" }),
        ["--accel-unit mg"] = (i => [i * StepS, Gyro(i), Accel(i) * (1000 / G)], new() { AccelUnit = "mg" }),
        ["--gyro-unit deg/s"] = (i => [i * StepS, Gyro(i) * Degrees, Accel(i)], new() { GyroUnit = "deg/s" }),
        ["--time-unit ms"] = (i => [1.6e12 + 20 * i, Gyro(i), Accel(i)], new() { TimeUnit = "ms" }),
        ["--time-unit us"] = (i => [20_000 * i, Gyro(i), Accel(i)], new() { TimeUnit = "us" }),
        ["--time-unit ns"] = (i => [2e7 * i, Gyro(i), Accel(i)], new() { TimeUnit = "ns" }),
        ["--rate HZ or"] = (i => [i, Gyro(i), Accel(i)], new() { RateHz = 50 }),
        ["--rate HZ."] = (i => ["", Gyro(i), Accel(i)], new() { RateHz = 50 }),
        ["--backwards sort"] =
            (i => [(i ^ 1) * StepS, Gyro(i ^ 1), Accel(i ^ 1)], new() { Backwards = BackwardsTime.Sort }),
        ["--backwards join"] = (i => [i % 60 * StepS, Gyro(i), Accel(i)], new() { Backwards = BackwardsTime.Join }),
    };

    private readonly ScratchFolder _scratch = new();

    public static TheoryData<string> Flags => [.. Cases.Keys];

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [MemberData(nameof(Flags))]
    public void The_flag_that_a_refusal_names_gives_the_right_readings(string flag)
    {
        string path = _scratch.Write("foot.csv", Table(Header, Cases[flag].Row));

        Assert.Contains(flag, Refusal(path));
        ImuTrack track = Input.Read(path, Cases[flag].Settling).Imus[0];

        Assert.Equal(101 * StepS, track.TimeS[101] - track.TimeS[0], 1e-6);
        Assert.Equal(
            0, (track.GyroRadPerS![101] - Gyro(101)).Length + (track.AccelMps2![101] - Accel(101)).Length, 1e-6);
    }

    [Fact]
    public void Devices_that_take_turns_in_one_table_are_not_read_as_one()
    {
        string Written(int devices) => _scratch.Write(
            "a.csv", Table("time,Device name,gx,gy,gz", i => [i * StepS, $"unit {i % devices}", Gyro(i)]));

        Assert.Contains("\"unit 0\" and \"unit 1\" take turns", Refusal(Written(2)));
        Assert.Empty(Input.Read(Written(1)).Notes);
    }

    [Fact]
    public void A_code_for_no_reading_counts_as_missing_and_its_line_is_named()
    {
        const string Codes = "-9999,-9999,-9999,-9999,-9999,-9999";
        string text = Table(Header, i => i == 70 ? [i * StepS, Codes] : [i * StepS, Gyro(i), Accel(i)]);

        Trial trial = Input.Read(_scratch.Write("foot.csv", text));

        Assert.Equal((Vec3.NaN, Vec3.NaN), (trial.Imus[0].GyroRadPerS![70], trial.Imus[0].AccelMps2![70]));
        Assert.Equal(2, trial.Notes.Count(note => note.Contains("line 72")));
    }

    [Theory]
    [InlineData(1 / Degrees, 1, "times slower than the sensor tilts")]
    [InlineData(1, 1 / 0.3048, "look like ft/s²")]
    public void Rarer_slips_of_unit_get_a_note(double gyro, double accel, string note)
    {
        string text = Table(Header, i => [i * StepS, Gyro(i) * gyro, Accel(i) * accel]);

        Assert.Contains(note, Assert.Single(Input.Read(_scratch.Write("foot.csv", text)).Notes));
    }

    [Fact]
    public void Slow_degrees_are_told_by_the_quaternions_and_a_stated_unit_ends_the_doubt()
    {
        string text = Table("t,gx,gy,gz,qw,qx,qy,qz", i => [i * StepS, Gyro(i) * Degrees, Turn(i)]);
        string path = _scratch.Write("foot.csv", text);

        Assert.Contains("faster than the sensor tilts", Refusal(path));
        Assert.Equal(
            Gyro(0).X * Degrees, Input.Read(path, new() { GyroUnit = "rad/s" }).Imus[0].GyroRadPerS![0].X, 1e-9);
    }

    [Fact]
    public void Acceleration_without_gravity_is_never_used_for_an_orientation()
    {
        string path = _scratch.Write("foot.csv", Table(Header, i => [i * StepS, Gyro(i), Gyro(i + 40)]));
        string linear = _scratch.Write("Raw Data.csv", Table(
            "Time (s)," + Named("Linear Acceleration # (m/s^2)", "xyz"), i => [i * StepS, Gyro(i)]));

        Assert.All([path, linear], each =>
        {
            Assert.Contains("--gravity-removed", Refusal(each));
            Assert.True(Input.Read(each, new() { IsGravityRemoved = true }).Imus
                is [{ GyroRadPerS: null, AccelMps2: not null }]);
        });
    }

    [Theory]
    [InlineData("t,mx,my,mz\n0.5,\"9,956\",1.5,2\n", null, null)]
    [InlineData("t,mx,my,mz\n0.5,\"9,956\",1.5,2\n", '.', 9956.0)]
    [InlineData("t\tmx\tmy\tmz\n0\t9,956\t1\t2\n", ',', 9.956)]
    [InlineData("t\tmx\tmy\tmz\n0\t9,956\t1\t2\n0,01\t1\t1\t2\n", null, 9.956)]
    [InlineData("t;mx;my;mz\n0;9,956;1;2\n", null, 9.956)]
    [InlineData("t;mx;my;mz\n0,5;9.956;1;2\n", null, null)]
    [InlineData("t;mx;my;mz\n0,5;9.956,5;1;2\n", null, 9956.5)]
    [InlineData("t,mx,my,mz\n0,\"1,009,956\",1,2\n", null, 1009956.0)]
    [InlineData("# t mx my mz\n  0.0   9.5   1.0   2.0\n", null, 9.5)]
    public void A_mark_that_may_part_thousands_is_asked_about(string text, char? mark, double? expected)
    {
        string path = _scratch.Write("foot.csv", text);

        if (expected is null)
        {
            Assert.Matches("line 2: .* in column mx .*--decimal", Refusal(path));
        }
        else
        {
            Assert.Equal(expected, Input.Read(path, new() { DecimalMark = mark }).Imus[0].MagUt![0].X);
        }
    }

    [Theory]
    [InlineData("-44.1234", 4)]
    [InlineData("-44.12", 3)]
    [InlineData("-4", 3)]
    [InlineData("-", 3)]
    [InlineData("", 3)]
    public void A_last_line_that_stops_inside_its_number_is_left_out(string last, int rows)
    {
        string text = Table("t,mx,my,mz", i => [i * StepS, 1, 2, "-44.1200"], rows: 3) + $"0.06,1,2,{last}";

        Trial trial = Input.Read(_scratch.Write("foot.csv", text));

        Assert.Equal(
            (rows, 4 - rows), (trial.Imus[0].TimeS.Length, trial.Notes.Count(note => note.Contains("line 5"))));
    }

    [Fact]
    public void A_stamp_that_jitters_behind_the_one_before_keeps_its_row() => Assert.Equal(
        [0, 0.1, 0.27, 0.27, 0.4, 0.5],
        Input.Read(_scratch.Write("foot.csv", Table(
            "t,mx,my,mz", i => [i switch { 2 => 0.27, 3 => 0.25, _ => i / 10.0 }, 1, 2, 3], rows: 6))).Imus[0].TimeS);

    [Fact]
    public void A_header_that_comes_again_is_passed_over() => Assert.Equal([0, 0.1], Input.Read(_scratch.Write(
        "foot.csv", "Walk\nt,mx,my,mz\ns,uT,uT,uT\n0,1,2,3\nWalk\nt,mx,my,mz\ns,uT,uT,uT\n0.1,1,2,3\n")).Imus[0].TimeS);

    [Theory]
    [InlineData("t,mx,my,mz\n0,1,2,3\n0.1,1,2,3\n0.2,1,2,3\n31536000,1,2,3\n", "line 5: time jumps here")]
    [InlineData("// Update Rate: 1e9Hz\nCounter,Mag_X,Mag_Y,Mag_Z\n1,1,2,3\n", "states a rate of 1e9 Hz")]
    [InlineData("t,mx,my,mz\n0,1,2,3\n.1,1,2,3\n.2,1,2,3\n3e7,1,2,3\n.4,1,2,3\n.5,1,2,3\n", "line 5: t is far")]
    [InlineData("t,mx,my,mz\n9e4,1,2,3\n90001,1,2,3\n90002,1,2,3\n0,1,2,3\n90004,1,2,3\n90005,1,2,3\n"
        + "90006,1,2,3\n90007,1,2,3\n", "line 5: t is far")]
    [InlineData("t,mx,my,mz\n0,1,2,3\n1e-9,1,2,3\n", "100000 Hz is the limit")]
    [InlineData("t,ax (counts),ay (counts),az (counts)\n0,1,2,3\n", "unit \"counts\"")]
    [InlineData("time,seconds_elapsed,z,y,x\n0,0,0.1,0.2,0\n", "nothing says what x,y,z hold")]
    public void What_cannot_be_used_is_refused_with_its_cause(string text, string cause) =>
        Assert.Contains(cause, Refusal(_scratch.Write("a.csv", text)));

    [Fact]
    public void Long_lines_wide_tables_and_what_unpacks_without_end_are_refused()
    {
        using (var packed = new StreamWriter(new GZipStream(File.Create(_scratch["a.gz"]), CompressionLevel.Optimal)))
        {
            packed.Write("t,mx,my,mz\n");
            Enumerable.Repeat($"# {new string('-', 1 << 16)}\n", 600).ToList().ForEach(packed.Write);
        }

        Assert.Contains("times its size", Refusal(_scratch["a.gz"]));
        Assert.Contains(
            "a line of more", Refusal(_scratch.Write("b.csv", "t,mx,my,mz\n" + new string('1', 2_000_000))));
        Assert.Contains("4096 columns", Refusal(_scratch.Write("c.csv", "t,mx,my,mz" + new string(',', 5000))));
    }

    private static string Refusal(string path)
    {
        string message = Assert.Throws<InputException>(() => Input.Read(path)).Message;
        Assert.StartsWith(path, message);
        return message;
    }
}
