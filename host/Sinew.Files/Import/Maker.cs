using System.Text.RegularExpressions;

namespace Sinew.Files.Import;

/// <summary>What a column, or a group of columns, holds.</summary>
internal enum Quantity
{
    Time,

    /// <summary>Goes up by one for each sample, so a dropped one leaves a hole.</summary>
    Counter,
    Gyro,

    /// <summary>Specific force.</summary>
    Accel,

    /// <summary>Acceleration with gravity removed.</summary>
    FreeAccel,
    Gravity,
    Mag,
    Quaternion,

    /// <summary>Sensor to world; the axis is the row, then the column.</summary>
    Matrix,

    /// <summary>Rz(yaw) Ry(pitch) Rx(roll).</summary>
    Euler,

    /// <summary>The turn since the sample before, as a quaternion.</summary>
    TurnIncrement,
    VelocityIncrement,

    /// <summary>Bare axes, whose unit or file name has to tell what they are.</summary>
    Unnamed,
}

/// <summary>
/// How some columns are named. The pattern is for the name without its unit, with an underscore for each run of other
/// signs than letters and digits. It captures the axis as <c>a</c>, and any sensor's name as <c>s</c>.
/// </summary>
/// <param name="Unit">The maker's documented one, for a header that gives none.</param>
internal sealed record ColumnRule(Quantity Quantity, string Pattern, string? Unit = null)
{
    private readonly string _whole = $"^(?:{Pattern})$";

    public Match Match(string name) => Patterns.Find(name, _whole);
}

/// <summary>A family of exports: how it is recognised, and what its columns mean.</summary>
/// <param name="Signs">
/// Patterns, each of which must match a whole line above the data, or a column written as <c>name(unit)</c>.
/// </param>
/// <param name="Rules">A column goes by the first that fits, and a quantity comes from the first that has it.</param>
internal sealed record Maker(string Name, string[] Signs, ColumnRule[] Rules)
{
    /// <summary>False for tables that anyone may have written, of which nothing is documented.</summary>
    public bool IsProduct { get; init; } = true;

    /// <summary>Whether one device's channels may come in files of their own.</summary>
    public bool HasFilePerChannel { get; init; }

    /// <summary>Whether its quaternions turn the world to the sensor.</summary>
    public bool IsConjugate { get; init; }

    /// <summary>A file beside the table that holds the device's settings.</summary>
    public string? SettingsFile { get; init; }

    /// <summary>What the title lines or the settings say when the world's z points down.</summary>
    public string? DownSign { get; init; }

    /// <summary>Finds the device's id, as the group <c>id</c>, in the title lines or else the file's name.</summary>
    public string? DeviceId { get; init; }

    /// <summary>Finds the part of a file's name that all files of one take share.</summary>
    public string? Take { get; init; }

    /// <summary>Whether the devices of one take share their rate.</summary>
    public bool IsInStep { get; init; }

    public double FastestHz { get; init; } = Text.Limits.FastestHz;

    public bool IsSignedBy(string[] texts) => Signs.All(sign => texts.Any(Patterns.Of($"^(?:{sign})$").IsMatch));
}
