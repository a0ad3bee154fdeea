using System.Globalization;
using Sinew.Motion;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;

namespace Sinew.Files.Tests.Import;

/// <summary>Real exports of each maker, against first rows that were worked out apart from this reader.</summary>
public sealed class VendorFileTests
{
    [RealDataFact]
    public void Every_export_gives_its_row_count_and_first_row()
    {
        string[][] rows = [.. File.ReadLines(RealData.PathOf("vendor/expected.csv")).Select(line => line.Split(','))];

        Assert.True(rows.Length > 20);
        Assert.All(rows[1..], row => Check(rows[0].Zip(row).ToDictionary()));
    }

    [RealDataFact]
    public void The_files_of_one_device_make_one_track_on_the_gyros_rows() => Assert.All(
        ["ximu3", "ngimu", "mbientlab", "phyphox", "sensorlogger"],
        folder =>
        {
            Trial trial = Input.Read(RealData.PathOf($"vendor/{folder}"));

            ImuTrack track = Assert.Single(trial.Imus);
            Assert.Equal((folder, 300), (track.Name, track.GyroRadPerS!.Count));
            Assert.InRange(track.AccelMps2!.Where(force => force.IsFinite).Average(force => force.Length), 9, 11);
            Assert.Contains("merged", Assert.Single(trial.Notes));
        });

    private static void Check(Dictionary<string, string> expected)
    {
        double[] Numbers(params string[] names) => [.. names.Where(name => expected[name].Length > 0)
            .Select(name => double.Parse(expected[name], CultureInfo.InvariantCulture))];
        void Same(IReadOnlyList<Vec3>? readings, char letter) => Assert.Equal(
            Numbers($"{letter}x", $"{letter}y", $"{letter}z"), readings is [var v, ..] ? [v.X, v.Y, v.Z] : [],
            (a, b) => a.Equals(b) || Math.Abs(a - b) <= 1e-6 * Math.Abs(a));

        string path = RealData.PathOf($"vendor/{expected["file"]}");
        bool lacksRate = expected["dt"].Length == 0;
        if (lacksRate)
        {
            Assert.Contains("--rate", Assert.Throws<InputException>(() => Input.Read(path)).Message);
        }

        ImuTrack track = Input.Read(path, new() { RateHz = lacksRate ? 64 : null }).Imus[0];

        Assert.Equal(Numbers("rows")[0], track.TimeS.Length);
        Assert.Equal(Numbers("t").FirstOrDefault(), track.TimeS[0], 1e-6);
        Assert.Equal(Numbers("dt").FirstOrDefault(1.0 / 64), Timing.TypicalStepS(track.TimeS), 1e-6);
        Same(track.AccelMps2, 'a');
        Same(track.GyroRadPerS, 'g');
        Same(track.MagUt, 'm');
        Assert.Equal(
            Numbers("qw", "qx", "qy", "qz"),
            track.DeviceOrientation is [var q, ..] ? [q.W, q.X, q.Y, q.Z] : [],
            (a, b) => Math.Abs(a - b) < 2e-6);
    }
}
