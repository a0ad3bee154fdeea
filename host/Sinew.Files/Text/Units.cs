namespace Sinew.Files.Text;

/// <summary>Units as headers and flags spell them, each with its size in Sinew's own unit.</summary>
internal static class Units
{
    private const double StandardGravityMps2 = 9.80665, Degree = Math.PI / 180;

    public static IReadOnlyDictionary<string, double> Seconds { get; } = Table(
        (1, "s sec secs second seconds"), (1e-3, "ms msec msecs millis milliseconds"), (1e-4, "100us"),
        (1e-6, "us usec micros microseconds"), (1e-9, "ns nsec nanos nanoseconds"), (60, "min minutes"));

    public static IReadOnlyDictionary<string, double> Mps2 { get; } = Table(
        (1, "m/s2 m/s/s m/ss ms-2 ms2 mps2 m/sec2 mss"), (StandardGravityMps2, "g gs g's"),
        (StandardGravityMps2 / 1000, "mg"), (0.01, "cm/s2"), (0.001, "mm/s2"), (0.3048, "ft/s2"));

    public static IReadOnlyDictionary<string, double> RadPerS { get; } = Table(
        (1, "rad/s rad/sec rads-1 rads radians/s radps"), (1e-3, "mrad/s"), (Math.Tau / 60, "rpm"),
        (Degree, "deg/s deg/sec degs-1 degs dps degrees/s degree/s degrees/sec"), (Degree / 1000, "mdps mdeg/s"));

    public static IReadOnlyDictionary<string, double> Microtesla { get; } = Table(
        (1, "ut microtesla au normalised normalized local_flux"), (1e6, "t tesla"), (1e3, "mt"), (1e-3, "nt"),
        (100, "g gs ga gauss"), (0.1, "mg mgauss"));

    public static IReadOnlyDictionary<string, double> Radians { get; } =
        Table((1, "rad radians"), (Degree, "deg degree degrees"));

    /// <summary>One spelling for <c>m/s²</c>, <c>m/(s^2)</c> and <c>M/S2</c>, in any code page.</summary>
    public static string Plain(string unit) => string.Concat(unit.ToLowerInvariant()
        .Replace("âµ", "µ").Replace("â²", "²").Replace("â°", "°").Select(letter => letter switch
        {
            // After the true sign comes what DOS and classic Mac OS code pages make of it.
            'µ' or 'μ' or 'æ' => "u",
            '²' or 'ý' => "2",
            '°' or 'º' or 'ø' or '¡' => "deg",
            '⁻' => "-",
            '¹' => "1",
            ' ' or '^' or '*' or '.' or '·' or '(' or ')' or '[' or ']' => "",
            _ => letter.ToString(),
        }));

    public static bool IsKnown(string plain) =>
        new[] { Seconds, Mps2, RadPerS, Microtesla, Radians }.Any(units => units.ContainsKey(plain));

    private static Dictionary<string, double> Table(params (double Size, string Spellings)[] units) => units
        .SelectMany(unit => unit.Spellings.Split(' '), (unit, spelling) => (spelling, unit.Size)).ToDictionary();
}
