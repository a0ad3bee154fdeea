using System.IO.Compression;
using CsCheck;
using Sinew.Files.Comparison;
using Sinew.Files.Import;
using Sinew.Motion;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;
using static Sinew.Files.Tests.Import.Samples;

namespace Sinew.Files.Tests.Import;

public sealed class ExportFolderTests : IDisposable
{
    private readonly ScratchFolder _scratch = new();

    private string Walk => _scratch["walk"];

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Files_that_begin_either_side_of_a_counters_wrap_stay_together_and_keep_their_holes()
    {
        Xsens("MT_01-000_00B4000A", 2, 3, 4);
        Xsens("MT_01-000_00B4000B", 65534, 65535, 0, 3);

        Trial trial = Input.Read(Walk, new() { RateHz = 1 });

        Assert.Equal([[4, 5, 6], [0, 1, 2, 5]], trial.Imus.Select(track => track.TimeS));
        Assert.True(ResultReader.IsInput(Walk));
    }

    [Fact]
    public void Orientations_that_were_exported_beside_a_makers_files_are_no_further_sensors()
    {
        Xsens("MT_01-000_00B4000A", 0, 1, 2);
        _scratch.Write("walk/walk.sto", All["opensim.sto"].Text);

        Trial trial = Input.Read(Walk, new() { RateHz = 50 });

        Assert.Equal("MT_01-000_00B4000A", Assert.Single(trial.Imus).Name);
        Assert.Contains("walk.sto", Assert.Single(trial.Notes));
    }

    [Theory]
    [InlineData("MT_01-001_00B4000A", 0, "are for the same sensor")]
    [InlineData("MT_01-001_00B4000B", 0, "different takes")]
    [InlineData("other", 900, "do not overlap")]
    public void Files_of_different_takes_are_not_merged(string name, int start, string cause)
    {
        Xsens("MT_01-000_00B4000A", 0, 1, 2);
        Xsens(name, start, start + 1);

        Assert.Contains(cause, Assert.Throws<InputException>(() => Input.Read(Walk, new() { RateHz = 100 })).Message);
    }

    [Fact]
    public void A_zip_with_a_folder_for_each_device_gives_a_track_for_each_on_its_gyros_rows()
    {
        Array.ForEach(["left thigh", "spare"], Phyphox);
        ZipFile.CreateFromDirectory(Walk, _scratch["walk.zip"], CompressionLevel.Fastest, includeBaseDirectory: true);

        Trial trial = Input.Read(_scratch["walk.zip"]);

        Assert.Equal(["thigh_l", "spare"], trial.Imus.Select(track => track.Name));
        ImuTrack track = trial.Imus[1];
        Assert.Equal(150, track.TimeS.Length);
        Assert.Equal(0, (track.AccelMps2![31] - (Accel(30) + Accel(32)) / 2).Length, 1e-9);
        Assert.Equal(Vec3.NaN, track.AccelMps2[140]);
    }

    [Fact]
    public void A_damaged_zip_is_refused_or_read()
    {
        Phyphox("phone");
        ZipFile.CreateFromDirectory(Walk, _scratch["walk.zip"]);
        byte[] clean = File.ReadAllBytes(_scratch["walk.zip"]);
        int last = clean.Length - 1;
        Gen.Select(Gen.OneOf(Gen.Int[0, last], Gen.Int[last - 250, last]), Gen.Byte).Holds(
            change =>
            {
                File.WriteAllBytes(
                    _scratch["a.zip"], [.. clean[..change.Item1], change.Item2, .. clean[(change.Item1 + 1)..]]);

                Exception? failure = Record.Exception(() => Input.Read(_scratch["a.zip"]));

                Assert.True(failure is null or InputException, failure?.ToString());
            });
    }

    [Theory]
    [InlineData("android,false", 1)]
    [InlineData("ios,false", -1)]
    [InlineData("ios,true", 1)]
    public void Sensor_loggers_gravity_is_added_back_with_the_platforms_sign(string platform, int sign)
    {
        Vec3 Gravity(int row) => Accel(row).Normalized() * G;
        _scratch.Write("walk/Accelerometer.csv", Phone(i => (Accel(i) - Gravity(i)) * sign));
        _scratch.Write("walk/Gravity.csv", Phone(i => Gravity(i) * sign));
        _scratch.Write("walk/Gyroscope.csv", Phone(Gyro));
        _scratch.Write("walk/GyroscopeUncalibrated.csv", Phone(i => Gyro(i) + Vec3.UnitX));
        _scratch.Write("walk/WristMotion.csv", Table(
            "time,seconds_elapsed," + Named("rotationRate#", "XYZ"), i => [2e7 * i, i * StepS, Gyro(i)]));
        Assert.Contains("Metadata.csv", Assert.Throws<InputException>(() => Input.Read(Walk)).Message);
        _scratch.Write("walk/Metadata.csv", $"version,platform,standardisation\n3,{platform}\n");

        ImuTrack track = Assert.Single(Input.Read(Walk).Imus);

        Assert.Equal(0, (track.AccelMps2![9] - Accel(9)).Length + (track.GyroRadPerS![9] - Gyro(9)).Length, 1e-9);
    }

    [Fact]
    public void Files_of_different_rates_are_not_merged()
    {
        _scratch.Write("walk/a.txt", All["mt4.txt"].Text);
        _scratch.Write("walk/b.txt", All["mt4.txt"].Text.Replace("50.0Hz", "100.0Hz"));

        Assert.Contains("different rates, 50 and 100", Assert.Throws<InputException>(() => Input.Read(Walk)).Message);
    }

    [Fact]
    public void Orientations_without_time_are_left_out_if_their_rows_are_not_the_gyros()
    {
        _scratch.Write("walk/00033_CalInertialAndMag.csv", All["ximu.csv"].Text);
        _scratch.Write("walk/00033_Quaternion.csv", Table(
            "Packet number," + Named("Element #", "1234"), i => [5 * i, Turn(2 * i).Inverse], rows: 75));

        Trial trial = Input.Read(Walk, new() { RateHz = 50 });

        Assert.True(trial.Imus is [{ Name: "00033", GyroRadPerS.Count: 150, DeviceOrientation: null }]);
        Assert.Contains("00033_Quaternion.csv", Assert.Single(trial.Notes));
    }

    [Fact]
    public void A_makers_file_in_a_trial_folder_is_passed_over()
    {
        Xsens("source", 0, 1);
        _scratch.Write("walk/foot.csv", "t,mx,my,mz\n0,1,2,3\n");

        Trial trial = Input.Read(Walk);

        Assert.Equal("foot", Assert.Single(trial.Imus).Name);
        Assert.Contains("source.txt", Assert.Single(trial.Notes));
    }

    [Fact]
    public void Flags_win_over_the_placement_file_and_that_over_names()
    {
        Array.ForEach(["MT_1_00B4000A", "MT_1_00B4000B", "RTibia", "LFemur", "spare"], name => Xsens(name, 0, 1));
        _scratch.Write("walk/placement.csv", "Sensor;Segment\n00B4000A;pelvis\n00B4000B;head\nLFemur;Left Foot\n");

        Trial trial = Input.Read(Walk, new() { RateHz = 100, Places = ["000b=trunk"] });

        Assert.Equal(["foot_l", "pelvis", "trunk", "shank_r", "spare"], trial.Sensors.Select(sensor => sensor.Name));
    }

    [Theory]
    [InlineData("000C=pelvis", "matches no inertial sensor")]
    [InlineData("00B4=pelvis", "name just one")]
    [InlineData("pelvis", "name just one")]
    [InlineData("000A=knee", "is no segment")]
    [InlineData("000A=pelvis 000B=pelvis", "would both be on pelvis")]
    [InlineData("000A=pelvis 000A=trunk", "place each sensor once")]
    public void A_place_that_does_not_fit_is_refused(string places, string cause)
    {
        Array.ForEach(["MT_1_00B4000A", "MT_1_00B4000B"], name => Xsens(name, 0, 1));

        Assert.Contains(cause, Assert.Throws<InputException>(
            () => Input.Read(Walk, new() { RateHz = 100, Places = places.Split(' ') })).Message);
    }

    [Theory]
    [InlineData("femur_r_imu", "thigh_r")]
    [InlineData("Left Upper Leg", "thigh_l")]
    [InlineData("RTibia_20210820_202113", "shank_r")]
    [InlineData("radius_l_imu", "forearm_l")]
    [InlineData("LEFTFOOT", "foot_l")]
    [InlineData("Lumbar", "pelvis")]
    [InlineData("Upper", null)]
    [InlineData("football", null)]
    [InlineData("hand_to_head", null)]
    [InlineData("left_right_foot", null)]
    public void A_name_places_a_sensor_only_if_it_is_unambiguous(string name, string? segment) =>
        Assert.Equal(segment, SegmentNames.In(name)?.Name);

    private void Xsens(string name, params int[] counters) => _scratch.Write($"walk/{name}.txt", Table(
        "// General information:\nPacketCounter,Quat_q0,Quat_q1,Quat_q2,Quat_q3",
        i => [counters[i], Turn(i)], counters.Length));

    private void Phyphox(string device)
    {
        _scratch.Write(
            $"walk/{device}/Gyroscope.csv", Table("Time (s)," + Named("# (rad/s)", "XYZ"), i => [i * StepS, Gyro(i)]));
        _scratch.Write($"walk/{device}/Accelerometer.csv", Table(
            "Time (s)," + Named("# (m/s^2)", "XYZ"), i => [2 * i * StepS, Accel(2 * i)], rows: 60));
        _scratch.Write($"walk/{device}/Linear Accelerometer.csv", Table(
            "Time (s)," + Named("# (m/s^2)", "XYZ"), i => [i * StepS, Vec3.Zero]));
    }
}
