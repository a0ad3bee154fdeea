using Sinew.Files.Text;
using Sinew.Motion;

namespace Sinew.Files.Import;

/// <summary>Tells what columns named just x, y and z hold: by their unit, the file's name, or their values.</summary>
internal static class BareAxes
{
    /// <summary>The words in a file's name that say which channel of a device it holds, and at what rate.</summary>
    public const string ChannelWords = @"(?<![a-z])(total|linear|earth|high_?g|cal(?=inertial)|raw ?|corrected ?)?"
        + @"(acc(el(eration|erometer)?)?|gyro?(scope)?|mag(netometer|netic[ _]?field)?|gravity|orientation|quaternions?"
        + @"|inertial(andmag)?|euler ?(angles)?|rotation ?matrix|angular ?velocity|sensors|linear|earth|data)"
        + @"(uncalibrated)?(?![a-z])([ _][\d.]+hz(_[\d.]+)?|_\d+\.\d+\.\d+)?";

    public static (Quantity Quantity, string? Unit, int Sign) Identify(
        SensorLayout layout, ColumnGroup group, NumberTable table, ImportOptions options)
    {
        string name = Input.NameOf(layout.Path);
        bool isPhone = ReferenceEquals(layout.Maker, Makers.SensorLogger);
        double SizeAt(double quantile) => Plausibility.SizeAtQuantile(table.Vectors(group.Indexes, 1), quantile);
        Quantity quantity = ByUnit(group.Unit) ?? ByName(name)
            ?? (isPhone ? ByValues(SizeAt(0.1), SizeAt(0.5), SizeAt(0.9)) : null)
            ?? (options.GyroUnit, options.AccelUnit) switch
            {
                (not null, null) => Quantity.Gyro,
                (null, not null) when !isPhone => Quantity.Accel,
                _ => throw new InputException(
                    $"{layout.Path}: nothing says what {group} hold; put the sensor into the file's name, such as "
                    + "Gyroscope or Accelerometer, or a unit into the columns' names."),
            };
        if (quantity == Quantity.Accel)
        {
            // Sensor Logger's plain "Accelerometer" lacks gravity, as does what x-io writes beside a quaternion.
            quantity = Patterns.Has(name, "linear|(?<![a-z])earth|without[ _]g")
                || layout.Readings.Any(other => other.Quantity == Quantity.Quaternion)
                || (isPhone && ByName(name) is not null && !Patterns.Has(name, "total|uncalibrated")
                    && !(SizeAt(0.1) > 7))
                ? Quantity.FreeAccel
                : Patterns.Has(name, "gravity") && !Patterns.Has(name, "acc") ? Quantity.Gravity : quantity;
        }

        // An iPhone's raw acceleration is in g, and points down at rest.
        return !isPhone || group.Unit is not null ? (quantity, group.Unit, 1) : quantity switch
        {
            Quantity.Accel when SizeAt(0.5) < 4 => (quantity, "g", -1),
            Quantity.Gyro => (quantity, "rad/s", 1),
            Quantity.Mag => (quantity, "ut", 1),
            _ => (quantity, "m/s2", 1),
        };
    }

    /// <summary>
    /// Turns the sum of free acceleration and gravity into specific force. Null if that is not known.
    /// </summary>
    public static int? SignOfGravity(SensorLayout layout)
    {
        if (!ReferenceEquals(layout.Maker, Makers.SensorLogger))
        {
            return 1;
        }

        string[] lines = [.. SensorFile.SettingsOf(layout).Split('\n').Where(line => !string.IsNullOrWhiteSpace(line))];
        TableHeader? header = TableHeader.Candidates(lines).FirstOrDefault(each => each.Names.Contains("platform"));
        string? Value(string name) =>
            TableHeader.Cells(lines.ElementAtOrDefault(header.Lines.Length) ?? "", header.Separator)
                .ElementAtOrDefault(Array.IndexOf(header.Names, name))?.ToLowerInvariant();
        return header is null ? null : (Value("platform"), Value("standardisation")) switch
        {
            ("android", _) or (_, "true") => 1,
            ("ios", _) => -1,
            _ => null,
        };
    }

    private static Quantity? ByUnit(string? unit) => unit is null ? null
        : Units.Mps2.ContainsKey(unit) ? Quantity.Accel
        : Units.RadPerS.ContainsKey(unit) ? Quantity.Gyro
        : Units.Microtesla.ContainsKey(unit) ? Quantity.Mag
        : null;

    private static Quantity? ByName(string name) =>
        Patterns.Has(name, "gyro|(?<![a-z])gyr(?![a-z])") ? Quantity.Gyro
        : Patterns.Has(name, "magnet|(?<![a-z])mag(?![a-z])") ? Quantity.Mag
        : Patterns.Has(name, "accel|gravity|(?<![a-z])acc(?![a-z])") ? Quantity.Accel
        : null;

    /// <summary>
    /// A gyro cannot be told from acceleration without gravity, and gravity alone never changes its size.
    /// </summary>
    private static Quantity? ByValues(double low, double middle, double high) => (low, middle, high) switch
    {
        ( > 20, _, _) => Quantity.Mag,
        ( > 0.8, > 0.95 and < 1.08, < 1.3) => Quantity.Accel,
        ( > 7, > 9.3 and < 10.6, _) => high - low > 0.005 ? Quantity.Accel : Quantity.Gravity,
        _ => null,
    };
}
