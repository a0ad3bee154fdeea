using System.Globalization;
using System.IO.Compression;
using System.Text;
using CsCheck;
using Sinew.Motion;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;

namespace Sinew.Files.Tests.Tables;

public sealed class SensorTableTests : IDisposable
{
    private const string Clean =
        "t,gx,gy,gz,ax,ay,az\n0,0.1,-0.2,0.3,0.5,0,9.8\n0.01,0.2,-0.1,0.3,0.5,0,9.7\n0.02,0.3,0,0.3,0.5,0,9.9\n";

    private readonly ScratchFolder _scratch = new();

    public static TheoryData<string> Spellings => new()
    {
        Clean.Replace("\n", "\r\n"),
        Clean.Replace("\n", "\r"),
        Clean.Replace(",", "\t"),
        Clean.Replace(",", ";").Replace(".", ","),
        Clean.Replace(",", " , ").ToUpperInvariant(),
        "Walk 3, left shank\n\n" + Clean.Replace("\n", "\n\n") + ",,,,,,\n",
        "\"" + Clean.TrimEnd().Replace(",", "\",\"").Replace("\n", "\"\n\"") + "\"",
        Clean.Replace("\n", ",note\n"),
        Clean + "0.03,0.4,0",
    };

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [MemberData(nameof(Spellings))]
    public void A_table_reads_the_same_however_it_was_saved(string text) =>
        AssertIsClean(_scratch.Write("shank_l.csv", text));

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    public void Any_unicode_encoding_is_read(string name, bool withMark)
    {
        var encoding = Encoding.GetEncoding(name);
        File.WriteAllBytes(
            _scratch["shank_l.csv"], [.. withMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(Clean)]);

        AssertIsClean(_scratch["shank_l.csv"]);
    }

    [Fact]
    public void A_gzipped_table_is_read_and_one_cut_short_is_refused()
    {
        string path = _scratch["shank_l.csv.gz"];
        using (var packed = new GZipStream(File.Create(path), CompressionLevel.Fastest))
        {
            packed.Write(Encoding.UTF8.GetBytes(Clean));
        }

        AssertIsClean(path);
        File.WriteAllBytes(path, File.ReadAllBytes(path)[..^12]);
        Assert.Contains("damaged gzip", Assert.Throws<InputException>(() => Input.Read(path)).Message);
    }

    [Theory]
    [InlineData("", "is empty")]
    [InlineData("t,gx,gy,gz\n", "no rows")]
    [InlineData("t,speed\n0,1\n", "no sensor columns")]
    [InlineData("t,gx,gy\n0,1,2\n", "no column for its z")]
    [InlineData("t,ax,ay,az,ax\n0,1,2,3,4\n", "two columns for one axis")]
    [InlineData("t,ax,ay,az\n0,0,0,9\n\n1,0,oops,9\n", "line 4: \"oops\" in column ay")]
    [InlineData("t,ax,ay,az\n0,0,0,9\n1,0\n2,0,0,9\n", "line 3: fewer cells")]
    [InlineData("t,ax,ay,az,note\n0,0,0,9,\"6 inch\n1,0,0,9,\n", "line 2: a quote is not closed")]
    [InlineData("t,ax,ay,az\n# calm, level, dry, warm\n#N/A,0,0,9\n1,0,0,9\n", "line 3: \"#N/A\" in column t")]
    [InlineData("t,ax,ay,az\n0,0,0,9,8\n", "decimal commas")]
    [InlineData("t,ax,ay,az\n1,0,0,9\n0,0,0,9\n", "line 3: time runs backwards")]
    [InlineData("t,ax,ay,az\n,0,0,9\n1,0,0,9\n", "line 2: t is empty")]
    [InlineData("t,gx,gy,gz,ax,ay,az\n0,0,0,0,0,0,1\n", "--accel-unit g")]
    [InlineData("t,gx,gy,gz,ax,ay,az\n0,300,0,0,0,0,9.8\n", "degrees a second")]
    [InlineData("t,gx,gy,gz\n0,0,0,0\n10,0,0,0\n", "milliseconds")]
    public void A_bad_table_is_refused_with_the_file_and_the_cause(string text, string cause)
    {
        string path = _scratch.Write("foot.csv", text);

        string message = Assert.Throws<InputException>(() => Input.Read(path)).Message;

        Assert.StartsWith(path, message);
        Assert.Contains(cause, message);
    }

    [Theory]
    [InlineData(1, 0.2, "look like g")]
    [InlineData(1000, 200, "or mg")]
    [InlineData(9.81, 2, null)]
    [InlineData(0, 1.6, null)]
    [InlineData(0, 80, null)]
    public void An_accelerometer_alone_needs_gravity_in_the_right_unit_or_none(
        double gravity, double sway, string? cause)
    {
        IEnumerable<string> rows = Enumerable.Range(0, 1000).Select(row =>
            FormattableString.Invariant($"{row / 50.0},{sway * Math.Sin(row / 40.0):F3},0,{gravity}"));
        string path = _scratch.Write("hand.csv", string.Join('\n', rows.Prepend("t,ax,ay,az")));

        string? problem = Record.Exception(() => Input.Read(path))?.Message;

        Assert.True(cause is null ? problem is null : problem?.Contains(cause) == true, problem);
    }

    [Fact]
    public void Numbers_survive_exactly() => Gen.Double[-1e6, 1e6].Array[3].Holds(
        values =>
        {
            string row = string.Join(',', values.Select(value => value.ToString("R", CultureInfo.InvariantCulture)));

            ImuTrack track = Input.Read(_scratch.Write("hand.csv", $"t,mx,my,mz\n0,{row}\n")).Imus[0];

            Assert.Equal(new Vec3(values[0], values[1], values[2]), track.MagUt![0]);
        });

    [Fact]
    public void A_damaged_table_is_either_refused_or_read_in_order() =>
        Gen.Select(Gen.Int[0, Clean.Length - 1], Gen.Char["\0\"\n\r,;.-e9x #"]).Array[1, 4].Holds(
            changes =>
            {
                char[] text = Clean.ToCharArray();
                Array.ForEach(changes, change => text[change.Item1] = change.Item2);
                double[] timeS = [];

                Exception? failure = Record.Exception(
                    () => timeS = Input.Read(_scratch.Write("foot.csv", new string(text))).Imus[0].TimeS);

                Assert.True(failure is null or InputException, failure?.ToString());
                Assert.Equal(timeS.Order(), timeS);
            },
            cases: 600);

    [Fact]
    public void A_folder_gives_its_sensors_and_names_what_it_passes_over()
    {
        _scratch.Write("walk/Thigh_L.csv", Clean + "0.05,0,0,0,0,0,9.8\n");
        _scratch.Write("walk/spare.csv", Clean);
        _scratch.Write("walk/emg.csv", "t,r_fz\n0,700\n");
        _scratch.Write("walk/._Thigh_L.csv", "\0\0");

        Trial trial = Input.Read(_scratch["walk"]);

        Assert.Equal([("thigh_l", "thigh_l", 2L), ("spare", null, 0L)],
            trial.Sensors.Select(sensor => (sensor.Name, sensor.Segment, sensor.Missing)));
        Assert.Contains("emg.csv", Assert.Single(trial.Notes));
    }

    [Fact]
    public void A_folder_with_a_bad_table_for_a_segment_is_refused()
    {
        _scratch.Write("walk/thigh_l.csv", Clean);
        _scratch.Write("walk/shank_l.csv", "nonsense");

        Assert.Contains("shank_l.csv", Assert.Throws<InputException>(() => Input.Read(_scratch["walk"])).Message);
    }

    private static void AssertIsClean(string path)
    {
        ImuTrack track = Assert.Single(Input.Read(path).Imus);
        Assert.Equal("shank_l", track.Name);
        Assert.Equal([0, 0.01, 0.02], track.TimeS);
        Assert.Equal(new Vec3(0.2, -0.1, 0.3), track.GyroRadPerS![1]);
        Assert.Equal(new Vec3(0.5, 0, 9.9), track.AccelMps2![2]);
        Assert.Null(track.MagUt);
    }
}
