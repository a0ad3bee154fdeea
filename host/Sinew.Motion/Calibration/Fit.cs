namespace Sinew.Motion.Calibration;

/// <summary>What a calibration found for one sensor, and how far it can be trusted.</summary>
/// <param name="Sensor">As the user knows it: "gyro", "cell 3".</param>
internal abstract record Fit(string Sensor, IReadOnlyList<Check> Checks)
{
    /// <summary>That of the worst check.</summary>
    public Grade Grade => Checks.Max(check => check.Grade);

    public bool IsRefused => Grade == Grade.Refused;

    /// <summary>What else the user should know about the result.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];
}

/// <param name="Model">Null if the data did not allow a fit at all.</param>
internal sealed record TriadFit(string Sensor, TriadModel? Model, IReadOnlyList<Check> Checks) : Fit(Sensor, Checks)
{
    public const string Gyro = "gyro";
    public const string Accel = "accelerometer";
    public const string Mag = "magnetometer";

    /// <summary>The model, unless it is refused.</summary>
    public TriadModel? Accepted => IsRefused ? null : Model;

    internal TriadFit With(params IEnumerable<Check> more) => this with { Checks = [.. Checks, .. more] };
}

/// <param name="Cell">Counted from 0.</param>
/// <param name="CubicN">As in <see cref="Forces.InsoleCell"/>; null if the data did not allow a fit at all.</param>
internal sealed record CellFit(int Cell, double[]? CubicN, IReadOnlyList<Check> Checks)
    : Fit($"cell {Cell + 1}", Checks);

/// <param name="Scale">As in <see cref="Forces.InsoleLayout"/>; null if the data did not allow a fit at all.</param>
internal sealed record ScaleFit(string Sensor, double? Scale, IReadOnlyList<Check> Checks) : Fit(Sensor, Checks);
