using Sinew.Simulator.Sensing;

namespace Sinew.Simulator.Hardware;

/// <summary>A sensor chip at the level of its registers.</summary>
public abstract class SimulatedChip : II2cDevice
{
    /// <summary>When the chip takes its next sample.</summary>
    public double NextSampleS { get; protected set; }

    /// <summary>While set, the chip goes on queueing its last frame.</summary>
    public bool IsFrozen { get; set; }

    public static SimulatedChip Attach(
        ChipModel model, SimulatedBoard board, IImuSource source, double clockError = 0, bool otherAddress = false) =>
        model == ChipModel.Icm20948
            ? new SimulatedIcm20948(board, source, clockError, otherAddress ? 0x69 : 0x68)
            : throw new NotSupportedException($"The {model} is not simulated.");

    /// <summary>Puts the registers, the magnetometer's too, back to their power-on values.</summary>
    public abstract void BrownOut();

    public abstract bool Write(int register, byte value);

    public abstract bool Read(int register, Span<byte> reply);
}
