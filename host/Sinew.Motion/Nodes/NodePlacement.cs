using Sinew.Core.Calibration;
using Sinew.Core.Wire;
using Sinew.Motion.Body;
using Sinew.Motion.Forces;

namespace Sinew.Motion.Nodes;

/// <summary>Where a node is worn.</summary>
/// <param name="Id">The board's MAC address.</param>
/// <param name="Insole">The cells, for an insole node and no other.</param>
public sealed record NodePlacement(long Id, Segment Segment, InsoleLayout? Insole = null)
{
    /// <summary>What an IMU node is set up with; null until it is calibrated.</summary>
    public ImuCalibration? Calibration { get; init; }

    /// <summary>The id as files and messages show it: twelve hexadecimal digits.</summary>
    public string IdText => Format(Id);

    public static string Format(long id) => $"{id:x12}";

    /// <summary>Whether a packet is of the kind that this node should send, with the right number of cells.</summary>
    public bool Fits(Packet packet) => (packet as InsoleBatch)?.CellCount == Insole?.Cells.Count;
}
