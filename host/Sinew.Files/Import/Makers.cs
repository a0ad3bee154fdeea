using static Sinew.Files.Import.Quantity;

namespace Sinew.Files.Import;

/// <summary>Every family of tables that is read. docs/formats/import.md describes them.</summary>
internal static class Makers
{
    private const string Xyz = "(?<a>[xyz])", Wxyz = "(?<a>[wxyz])", Angle = "(?<a>roll|pitch|yaw)";
    private const string AccelWord = "(acc|accl|accel|acceleration|accelerometer)";
    private const string GyroWord = "(gyr|gyro|gyroscope|angular_?(velocity|rate)|rotation_?rate)";
    private const string MagWord = "(mag|magn|magnetometer|magnetic_?field)";

    private static readonly ColumnRule[] Times =
    [
        new(Time, "t"),
        new(Time, "time"),
        new(Time, "time_?stamp|ts|seconds|millis|micros|(elapsed|unix|epoch|sample)(_?time)?|date_?time"),
        new(Counter, "(packet_?|sample_?)?counter"),
    ];

    private static readonly ColumnRule Bare = new(Unnamed, $"{Wxyz}(_axis|_element)?");

    /// <summary>Names that explain themselves.</summary>
    private static readonly ColumnRule[] Words =
    [
        new(Gyro, $"g_?{Xyz}"),
        new(Accel, $"a_?{Xyz}"),
        new(Mag, $"m_?{Xyz}"),
        new(Quaternion, $"q_?{Wxyz}"),
        new(FreeAccel, $"((?<s>.+)_)?(linear|lin|free|user)_?{AccelWord}_?{Xyz}"),
        new(Gravity, $"gravity_?{Xyz}"),
        new(Gyro, $"{GyroWord}_?{Xyz}|{Xyz}_{GyroWord}"),
        new(Accel, $"{AccelWord}_?{Xyz}|{Xyz}_{AccelWord}"),
        new(Mag, $"{MagWord}_?{Xyz}|{Xyz}_{MagWord}"),
        new(Quaternion, $"quat(ernion)?_?{Wxyz}"),
    ];

    public static Maker Own { get; } =
        new("sensor table", [@"t\(.*", @"([gam][xyz]|q[wxyz])\(.*"], [Times[0], .. Words]) { IsProduct = false };

    public static Maker Logger { get; } = new(
        "logger's table", [],
        [
            .. Times, .. Words, Bare, new(Quaternion, "(q|quat_?q?)(?<a>[0-3])"),
            new(Gyro, $"(?<s>.+)_{GyroWord}_?{Xyz}"), new(Accel, $"(?<s>.+)_{AccelWord}_?{Xyz}"),
            new(Mag, $"(?<s>.+)_{MagWord}_?{Xyz}"), new(Quaternion, $"(?<s>.+)_quat(ernion)?_?{Wxyz}"),
        ])
    { IsProduct = false, HasFilePerChannel = true };

    public static Maker SensorLogger { get; } = new(
        "Sensor Logger", [@"seconds_elapsed\(.*", @"q?x\(.*"],
        [new(Time, "seconds_elapsed", "s"), new(Quaternion, $"q{Wxyz}"), Bare])
    { HasFilePerChannel = true, SettingsFile = "Metadata.csv" };

    public static Maker OpenSim { get; } = new(
        "OpenSim", [@"\s*datatype\s*=\s*quaternion\s*"],
        [new(Time, "time", "s"), new(Quaternion, $"(?<s>.+)_{Wxyz}")]);

    public static Maker MtManager { get; } = new(
        "Xsens MT Manager",
        [
            @"(packetcounter|counter|sampletimefine)\(.*|\W*(mt manager|update rate|filter profile).*",
            @"""?//.*|(quat_q0|mat_1_1|velinc_x|oriinc_q0|freeacc_e)\(.*",
        ],
        [
            new(Time, "sampletimefine", "100us"), new(Counter, "(packet)?counter"),
            new(Gyro, $"gyr_{Xyz}", "rad/s"), new(Accel, $"acc_{Xyz}", "m/s2"), new(Mag, $"mag_{Xyz}"),
            new(Quaternion, $"quat_(q(?<a>[0-3])|{Wxyz})"), new(Matrix, @"mat_(?<a>\d_\d)"),
            new(Euler, Angle, "deg"), new(FreeAccel, $"freeacc_{Xyz}", "m/s2"),
            new(TurnIncrement, "oriinc_q(?<a>[0-3])"), new(VelocityIncrement, $"velinc_{Xyz}"),
        ])
    {
        DownSign = @"coordinate system\W*NED",
        DeviceId = @"deviceid\W*(?<id>\w+)|[_-](?<id>[0-9a-f]{8})$",
        Take = "^MT_.*(?=_[0-9a-f]{8}$)",
        IsInStep = true,
    };

    public static Maker Dot { get; } = new(
        "Xsens DOT", [@"sampletimefine\(.*"],
        [
            new(Time, "sampletimefine", "us"), new(Gyro, $"gyr_{Xyz}", "deg/s"), new(Accel, $"acc_{Xyz}", "m/s2"),
            new(Mag, $"mag_{Xyz}"), new(Quaternion, $"quat_{Wxyz}"), new(Euler, $"euler_{Xyz}", "deg"),
            new(FreeAccel, $"freeacc_{Xyz}", "m/s2"), new(TurnIncrement, $"dq_{Wxyz}"),
            new(VelocityIncrement, "dv_(?<a>[123xyz])"),
        ])
    {
        DeviceId = @"devicetag\W*?[:,;\t][ ,;\t""]*(?<id>[^,;\t""\n]+)|_(?<id>[0-9a-f]{12})_",
        FastestHz = 2000,
        IsInStep = true,
    };

    /// <summary>
    /// In the order in which they are tried. Xsens's two share column names but not units, so each has further signs.
    /// </summary>
    public static IReadOnlyList<Maker> All { get; } =
    [
        Own,
        Dot with { Signs = [.. Dot.Signs, @"(euler_x|dq_w|dv_[1x])\(.*|\W*(devicetag|outputrate).*"] },
        MtManager,
        MtManager with { Signs = [@"packetcounter\(.*", @"roll\(.*", @"(acc|gyr|freeacc)_x\(.*"] },
        Dot,
        new("Shimmer", [@".*time_?stamp.*_cal\(.*"],
            [
                new(Time, ".*timestampsync_unix_cal", "ms"), new(Time, ".*timestamp_unix_cal", "ms"),
                new(Time, ".*timestamp(sync)?_formatted_?unix_cal", "s"),
                new(Time, "(?!.*system).*time_?stamp(sync)?(_shimmer)?_cal", "ms"), new(Time, ".*timestamp_cal", "ms"),
                new(Accel, $"low_noise_accelerometer_{Xyz}_cal", "m/s2"),
                new(Accel, $"(wide_range_)?accelerometer_{Xyz}_cal", "m/s2"),
                new(Gyro, $"gyroscope_{Xyz}_cal", "deg/s"), new(Mag, $"magnetometer_{Xyz}_cal"),
                new(Accel, $"((?<s>.+)_)?accel_ln_{Xyz}_cal", "m/s2"),
                new(Accel, $"((?<s>.+)_)?accel_(wr_)?{Xyz}_cal", "m/s2"),
                new(Gyro, $"((?<s>.+)_)?gyro_{Xyz}_cal", "deg/s"), new(Mag, $"((?<s>.+?)_)??mag_{Xyz}_cal"),
                .. from sensors in "96"
                   from range in (string[])["(_ln)?", "_wr"]
                   select new ColumnRule(Quaternion, $"((?<s>.+)_)?quat_madge_{sensors}dof_{Wxyz}{range}_cal"),
            ]),
        new("APDM", [@"format=7.*|.+_orientation_scalar\(.*|test name:.*"],
            [
                new(Time, "time"), new(Accel, $"(?<s>.+)_{AccelWord}_{Xyz}", "m/s2"),
                new(Gyro, $"(?<s>.+)_{GyroWord}_{Xyz}", "rad/s"), new(Mag, $"(?<s>.+)_{MagWord}_{Xyz}"),
                new(Quaternion, "(?<s>.+)_orientation_(?<a>scalar|s|[xyz])"),
            ]),
        OpenSim,
        SensorLogger,
        new("MbientLab", [@"epoch?\(ms\)"], [new(Time, "epoch?", "ms"), Bare, .. Words])
        { HasFilePerChannel = true, DeviceId = "_(?<id>[0-9a-f]{12})_" },
        new("x-IMU3", [@"timestamp\(us\)", @"(gyroscope_x|x|x_axis|x_element|xx|xx_element|roll)\(.*"],
            [
                new(Time, "timestamp"), .. Words, Bare, new(Matrix, "(?<a>[xyz]{2})(_element)?"),
                new(Euler, Angle, "deg"),
            ])
        { HasFilePerChannel = true, SettingsFile = "Command.json", DownSign = @"ahrs_?axes_?convention\W*2" },
        new("x-IMU", [@"packet_number\(\)", @"gyroscope_x\(degs?/s\)|element_1\(\)"],
            [.. Words, new(Quaternion, "element_(?<a>[1-4])")])
        { HasFilePerChannel = true, IsConjugate = true },
        new("phyphox",
            [
                @"time\(s\)",
                @"(x|(linear_)?acceleration_x|gyroscope_x|magnetic_field_x)\((m/s2|rad/s|ut)\)|direct\(deg\)",
            ],
            [new(Time, "time"), .. Words, Bare])
        { HasFilePerChannel = true },
        new("NGIMU", [@"time\(s\)", @"\W*time\W+s\W+w\W+x\W+y\W+z\W*|barometer\(hpa\)"],
            [new(Time, "time"), .. Words, Bare])
        { HasFilePerChannel = true, IsConjugate = true },
        Logger,
    ];
}
