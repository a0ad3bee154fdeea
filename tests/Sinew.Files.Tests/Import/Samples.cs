using System.Globalization;
using Sinew.Motion.Geometry;

namespace Sinew.Files.Tests.Import;

/// <summary>One made-up motion, a sway at 50 Hz, written as each maker's software would write it.</summary>
internal static class Samples
{
    public const double StepS = 0.02, G = 9.80665, Degrees = 180 / Math.PI;

    private const string XsensTitle = "// General information:\n//  DeviceId: 00B41234\n";
    private const string XioInertial = "Gyroscope X (deg/s),Gyroscope Y (deg/s),Gyroscope Z (deg/s),"
        + "Accelerometer X (g),Accelerometer Y (g),Accelerometer Z (g)";

    private static readonly Vec3 Axis = new Vec3(2, 1, 0.5).Normalized();
    private static readonly Quat UpToDown = new(0, Math.Sqrt(0.5), Math.Sqrt(0.5), 0);

    /// <summary>
    /// By the file's name: the maker, which of gyro, accelerometer, field and orientation, and the text.
    /// </summary>
    public static IReadOnlyDictionary<string, (string Format, string Channels, string Text)> All { get; } =
        new Dictionary<string, (string, string, string)>
        {
            ["mt4.txt"] = ("Xsens MT Manager", "gaq", Table(
                "// Update Rate: 50.0Hz\nPacketCounter,SampleTimeFine,Acc_X,Acc_Y,Acc_Z,Gyr_X,Gyr_Y,Gyr_Z,Mat[1][1],"
                + "Mat[2][1],Mat[3][1],Mat[1][2],Mat[2][2],Mat[3][2],Mat[1][3],Mat[2][3],Mat[3][3]",
                i => [(65530 + i) % 65536, "", Accel(i), Gyro(i), .. Axes(Turn(i))]).Replace(',', ' ')),
            ["mti.txt"] = ("Xsens MT Manager", "q", Table(
                XsensTitle + "// Coordinate system: NED\nPacketCounter,SampleTimeFine,Quat_q0,Quat_q1,Quat_q2,Quat_q3",
                i => [i, (uint)(4294966000L + 200 * i), UpToDown * Turn(i)]).Replace(',', ';')),
            ["mt_increments.txt"] = ("Xsens MT Manager", "ga", Table(
                "// Sample rate: 50Hz\nCounter,VelInc_X,VelInc_Y,VelInc_Z,OriInc_q0,OriInc_q1,OriInc_q2,OriInc_q3",
                i => [i, Accel(i) * StepS, Quat.FromRotationVector(Gyro(i) * StepS)]).Replace(',', '\t')),
            ["dot.csv"] = ("Xsens DOT", "gaq", Table(
                "sep=,\nDeviceTag:,A\nOutputRate:,50Hz\n\n"
                + "PacketCounter,SampleTimeFine,Euler_X,Euler_Y,Euler_Z,Acc_X,Acc_Y,Acc_Z,Gyr_X,Gyr_Y,Gyr_Z,",
                i => [i, (uint)(4294900000L + 20000 * i), Euler(Turn(i)), Accel(i), Gyro(i) * Degrees, ""])),
            ["dot_with_remark.csv"] = ("Xsens DOT", "gq", Table(
                "// left foot\nPacketCounter,SampleTimeFine,Euler_X,Euler_Y,Euler_Z,Gyr_X,Gyr_Y,Gyr_Z",
                i => [i, 20000 * i, Euler(Turn(i)), Gyro(i) * Degrees])),
            ["mt_untitled.csv"] = ("Xsens MT Manager", "ga", Table(
                "PacketCounter,SampleTimeFine,Acc_X,Acc_Y,Acc_Z,Gyr_X,Gyr_Y,Gyr_Z",
                i => [i, 200 * i, Accel(i), Gyro(i)])),
            ["mt_unstamped.csv"] = ("Xsens MT Manager", "g", Table(
                "Sample rate: 50 Hz\nPacketCounter,SampleTimeFine,Gyr_X,Gyr_Y,Gyr_Z", i => [i, "", Gyro(i)])),
            ["mt_euler.csv"] = ("Xsens MT Manager", "gq", Table(
                "Sample rate: 50 Hz\nPacketCounter,Gyr_X,Gyr_Y,Gyr_Z,Roll,Pitch,Yaw",
                i => [i, Gyro(i), Euler(Turn(i))])),
            ["shimmer_dated.csv"] = ("Shimmer", "g", Table(
                $"S_Timestamp_FormattedUnix_CAL,{Named("S_Gyro_#_CAL", "XYZ")}\n"
                + "yyyy/mm/dd hh:mm:ss.000,deg/s,deg/s,deg/s",
                i => [$"2020/07/28 10:56:{Cell(10 + i * StepS)}", Gyro(i) * Degrees])),
            ["shimmer_capture.csv"] = ("Shimmer", "ga", Table(
                "Shimmer,Shimmer,Shimmer,Shimmer,Shimmer,Shimmer,Shimmer,Shimmer\n"
                + $"Timestamp,Timestamp,{Named("Low Noise Accelerometer #", "XYZ")},{Named("Gyroscope #", "XYZ")}\n"
                + "RAW,CAL,CAL,CAL,CAL,CAL,CAL,CAL\n"
                + "no units,mSecs,m/(sec^2)*,m/(sec^2)*,m/(sec^2)*,deg/sec*,deg/sec*,deg/sec*",
                i => [655 * i, 20 * i, Accel(i), Gyro(i) * Degrees])),
            ["ximu3.csv"] = ("x-IMU3", "ga", Table(
                $"Timestamp (us),{XioInertial}", i => [20000 * i, Gyro(i) * Degrees, Accel(i) / G])),
            ["ximu3_elements.csv"] = ("x-IMU3", "q", Table(
                "Timestamp (us),W Element,X Element,Y Element,Z Element", i => [20000 * i, Turn(i)])),
            ["ximu3_matrix.csv"] = ("x-IMU3", "q", Table(
                "Timestamp (us),XX,XY,XZ,YX,YY,YZ,ZX,ZY,ZZ", i => [20000 * i, .. Axes(Turn(i).Inverse)])),
            ["ximu3_euler.csv"] = ("x-IMU3", "q", Table(
                "Timestamp (us),Roll (deg),Pitch (deg),Yaw (deg)", i => [20000 * i, Euler(Turn(i))])),
            ["ximu.csv"] = ("x-IMU", "ga", Table(
                $"Sample rate: 50 Hz\nPacket number,{XioInertial}",
                i => [i * 5 / 2, Gyro(i) * Degrees, Accel(i) / G])),
            ["ngimu.csv"] = ("NGIMU", "q", Table("Time (s),W,X,Y,Z", i => [i * StepS, Turn(i).Inverse])),
            ["shimmer.csv"] = ("Shimmer", "aq", Table(
                "\"sep=,\"\nS_1_TimestampSync_Unix_CAL," + Named("S_1_Accel_WR_#_CAL", "XYZ") + ","
                + Named("S_1_Quat_Madge_9DOF_#_WR_CAL", "WXYZ") + ",\nms,m/(s^2),m/(s^2),m/(s^2),no_units,,,,",
                i => [1.6e12 + 20 * i, Accel(i), Turn(i), ""]).Replace(',', '\t')),
            ["mbientlab.csv"] = ("MbientLab", "m", Table(
                "epoc (ms),timestamp (+0100),elapsed (s)," + Named("#-axis (T)", "xyz"),
                i => [1.6e12 + 20 * i, "2020-09-13T13.26.40", i * StepS, Field(i) / 1e6])),
            ["Raw Data.csv"] = ("phyphox", "a", Table(
                "\"Time (s)\"," + Named("\"Acceleration # (m/s^2)\"", "xyz") + ",\"Absolute acceleration (m/s^2)\"",
                i => [i * StepS, Accel(i), G]).Replace(',', ';').Replace('.', ',')),
            ["Orientation.csv"] = ("phyphox", "q", Table(
                "Time (s),w,x,y,z,Direct (°)", i => [i * StepS, Turn(i), 0])),
            ["TotalAcceleration.csv"] = ("Sensor Logger", "a", Phone(Accel)),
            ["renamed_iphone.csv"] = ("Sensor Logger", "a", Phone(i => Accel(i) / -G)),
            ["apdm7.csv"] = ("APDM", "gamq", Table(
                "Format=7,I1,,,Belt,,,,,,,,,,\n"
                + "Time,Accelerometer,,,Gyroscope,,,Magnetometer,,,Barometer,Orientation,,,\n"
                + ",X,Y,Z,X,Y,Z,X,Y,Z,,S,X,Y,Z",
                i => [i * StepS, Accel(i), Gyro(i), Field(i), 100, Turn(i)])),
            ["opensim.sto"] = ("OpenSim", "q", Table(
                "DataType=Quaternion\nendheader\ntime\tbelt_imu", i => [$"{Cell(i * StepS)}\t{Cell(Turn(i))}"])),
            ["logger.csv"] = ("logger's table", "gam", Table(
                $"time (ms),{Named("Gyro # (°/s)", "XYZ")},{Named("acc_#_mg", "xyz")},{Named("Mag # [µT]", "XYZ")}",
                i => [20 * i, Gyro(i) * Degrees, Accel(i) * (1000 / G), Field(i)])),
            ["dated.csv"] = ("logger's table", "g", Table(
                "Timestamp,gyroX,gyroY,gyroZ",
                i => [$"{DateTime.UnixEpoch.AddYears(54).AddMilliseconds(20 * i):O}", Gyro(i)])),
        };

    public static Quat Turn(int row) =>
        Quat.AboutZ(1) * Quat.AboutY(0.7) * Quat.FromRotationVector(Axis * (0.4 * Math.Sin(2 * row * StepS)));

    public static Vec3 Gyro(int row) => Axis * (0.8 * Math.Cos(2 * row * StepS));

    public static Vec3 Accel(int row) => Turn(row).RotateBack(Vec3.UnitZ * (G + 0.05 * Math.Sin(row)));

    public static Vec3 Field(int row) => Turn(row).RotateBack(new(0, 20, -44));

    public static string Phone(Func<int, Vec3> reading) => Table(
        "time,seconds_elapsed,z,y,x", i => [1.7e18 + 2e7 * i, i * StepS, reading(i).Z, reading(i).Y, reading(i).X]);

    public static string Table(string header, Func<int, object[]> row, int rows = 150) => string.Concat(
        Enumerable.Range(0, rows).Select(i => string.Join(',', row(i).Select(Cell))).Prepend(header)
            .Select(line => line + "\n"));

    public static string Named(string pattern, string axes) =>
        string.Join(',', axes.Select(axis => pattern.Replace('#', axis)));

    private static object[] Axes(Quat turn) =>
        [turn.Rotate(Vec3.UnitX), turn.Rotate(Vec3.UnitY), turn.Rotate(Vec3.UnitZ)];

    private static Vec3 Euler(Quat turn)
    {
        (Vec3 up, Vec3 forward) = (turn.RotateBack(Vec3.UnitZ), turn.Rotate(Vec3.UnitX));
        return new Vec3(Math.Atan2(up.Y, up.Z), -Math.Asin(up.X), Math.Atan2(forward.Y, forward.X)) * Degrees;
    }

    private static string Cell(object value) => value switch
    {
        Vec3 v => $"{Cell(v.X)},{Cell(v.Y)},{Cell(v.Z)}",
        Quat q => $"{Cell(q.W)},{Cell(new Vec3(q.X, q.Y, q.Z))}",
        double number => number.ToString("G14", CultureInfo.InvariantCulture),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture)!,
    };
}
