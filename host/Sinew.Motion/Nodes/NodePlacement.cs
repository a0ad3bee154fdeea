using System.Net;
using Sinew.Core.Calibration;
using Sinew.Motion.Body;
using Sinew.Motion.Forces;

namespace Sinew.Motion.Nodes;

/// <summary>A node of a kit, and where it is worn.</summary>
/// <param name="Id">The board's MAC address.</param>
/// <param name="Segment">Null for a spare node, which is recorded all the same.</param>
/// <param name="Insole">The cells, for an insole node and no other.</param>
internal sealed record NodePlacement(long Id, Segment? Segment, InsoleLayout? Insole = null)
{
    // No maker is given MAC addresses that start with 02, so these never clash with a board's.
    private const long MadeUpPrefix = 0x02;

    /// <summary>A copy of what an IMU node holds; null until it is calibrated.</summary>
    public ImuCalibration? Calibration { get; init; }

    /// <summary>Where the host calls for the node, on a network that does not pass broadcasts.</summary>
    public IPAddress? Address { get; init; }

    /// <summary>The id as files and messages show it: twelve hexadecimal digits.</summary>
    public string IdText => Format(Id);

    public string Name => Segment?.Name ?? IdText;

    /// <summary>Whether the id only stands in for a board's, so that none but a simulated node has it.</summary>
    public bool IsMadeUp => Id >> 40 == MadeUpPrefix;

    /// <summary>0 for an IMU node.</summary>
    public int CellCount => Insole?.Cells.Count ?? 0;

    public static string Format(long id) => $"{id:x12}";

    public static long MadeUpId() => MadeUpPrefix << 40 | Random.Shared.NextInt64(1L << 40);

    /// <summary>The calibration in the order in which a node stores it; empty if there is none.</summary>
    public float[] CalibrationParameters() => Insole?.Parameters() ?? (Calibration is { } imu
        ? [.. imu.Gyro.Parameters(), .. imu.Accel.Parameters(), .. imu.Mag.Parameters()]
        : []);
}
