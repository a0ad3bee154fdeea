using System.Globalization;
using System.Text;
using CsCheck;
using Sinew.Files.Calibration;
using Sinew.Motion;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;

namespace Sinew.Files.Tests.Import;

public sealed class MakerTests : IDisposable
{
    private readonly ScratchFolder _scratch = new();

    public static TheoryData<string> Names => [.. Samples.All.Keys];

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [MemberData(nameof(Names))]
    public void Each_export_gives_the_motion_that_it_was_written_from(string name) =>
        AssertIsTheMotion(name, _scratch.Write(name, Samples.All[name].Text));

    [Theory]
    [MemberData(nameof(Names))]
    public void Letter_case_line_ends_encoding_and_locale_change_nothing(string name)
    {
        string text = Samples.All[name].Text;
        (string Text, Encoding Encoding)[] ways =
        [
            (text.ToUpperInvariant().Replace('Μ', 'µ').Replace("\n", "\r\n"), Encoding.Latin1),
            (text.Replace('\n', '\r').TrimEnd('\r'), Encoding.Unicode),
            (text + "\n\n", CodePagesEncodingProvider.Instance.GetEncoding(850)!),
        ];
        CultureInfo.CurrentCulture = CultureInfo.GetCultures(CultureTypes.AllCultures)
            .FirstOrDefault(culture => culture.Name == "tr-TR", CultureInfo.CurrentCulture);
        foreach ((string saved, Encoding encoding) in ways)
        {
            File.WriteAllBytes(_scratch[name], encoding.GetBytes(saved));
            AssertIsTheMotion(name, _scratch[name]);
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_damaged_export_is_either_refused_or_read_in_order(string name)
    {
        string clean = string.Join('\n', Samples.All[name].Text.Split('\n').Take(12));
        string[] pieces =
            ["", "\0", "\"", "\n", ",", ";", "\t", " ", ".", "-", "e99", "(", "/", "#", "NaN", "9999999999"];
        Gen.Select(Gen.Double[0, 0.999], Gen.Int[0, 12], Gen.OneOfConst(pieces)).Array[1, 3].Holds(
            changes =>
            {
                string text = changes.Aggregate(clean, (sofar, change) =>
                {
                    // Squared, so that the header gets its share.
                    int at = (int)(change.Item1 * change.Item1 * sofar.Length);
                    return sofar[..at] + change.Item3 + sofar[Math.Min(sofar.Length, at + change.Item2)..];
                });
                IReadOnlyList<ImuTrack> tracks = [];

                Exception? failure = Record.Exception(() => tracks = Input.Read(_scratch.Write(name, text)).Imus);

                Assert.True(failure is null or InputException, failure?.ToString());
                Assert.All(tracks, track => Assert.Equal(track.TimeS.Where(double.IsFinite).Order(), track.TimeS));
            },
            cases: 150);
    }

    [Fact]
    public void An_export_can_be_calibrated_from()
    {
        var input = CalibrationInput.Read(_scratch.Write("a.csv", Samples.All["ximu3.csv"].Text));

        Assert.Equal(Samples.Accel(7).Z, Assert.Single(input.Sensors).Imu!.Accel![7].Z, 1e-9);
    }

    [Fact]
    public void An_orientation_for_a_world_that_points_down_is_found_out_by_the_accelerometer()
    {
        string text = Samples.Table(
            "time,ax,ay,az,qw,qx,qy,qz",
            i => [i * Samples.StepS, Samples.Accel(i), Quat.AboutX(Math.PI) * Samples.Turn(i)]);

        Trial trial = Input.Read(_scratch.Write("a.csv", text));

        Assert.Equal(1, trial.Imus[0].DeviceOrientation![40].Rotate(Samples.Accel(40)).Normalized().Z, 1e-9);
        Assert.Contains("z points down", Assert.Single(trial.Notes));
    }

    private static void AssertIsTheMotion(string name, string path)
    {
        const int Row = 111;
        (string format, string channels, _) = Samples.All[name];
        void Same(char channel, Vec3 expected, IReadOnlyList<Vec3>? read) => Assert.True(
            channels.Contains(channel) ? (read![Row] - expected).Length < 1e-6 : read is null,
                $"{channel}: {read?[Row]}");

        Trial trial = Input.Read(path);

        ImuTrack track = Assert.Single(trial.Imus);
        Assert.Equal((format, 150), (trial.Format, track.TimeS.Length));
        Assert.Equal(Row * Samples.StepS, track.TimeS[Row] - track.TimeS[0], 1e-6);
        Same('g', Samples.Gyro(Row), track.GyroRadPerS);
        Same('a', Samples.Accel(Row), track.AccelMps2);
        Same('m', Samples.Field(Row), track.MagUt);
        Same('q', Vec3.Zero, track.DeviceOrientation?.Select(q => (q.Inverse * Samples.Turn(Row)).ToRotationVector())
            .ToArray());
        Assert.Empty(trial.Notes);
    }
}
