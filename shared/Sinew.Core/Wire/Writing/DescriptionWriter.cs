using Sinew.Core.Calibration;

namespace Sinew.Core.Wire;

public static class DescriptionWriter
{
    /// <summary>The packet that tells a host how to read this node's raw counts.</summary>
    public static byte[] Write(NodeIdentity node, ChipInfo chip, ImuCalibration calibration)
    {
        byte[] packet = node.NewPacket(PacketType.ImuDescription, WireFormat.DescriptionBytes);
        packet[WireFormat.ChipIdentityAt] = chip.Identity;
        WriteFloats(
            packet,
            WireFormat.ChipScalesAt,
            [chip.SamplePeriodS, chip.GyroRadPerSPerCount, chip.AccelMps2PerCount, chip.MagUtPerCount]);
        WriteFloats(packet, WireFormat.CalibrationAt, calibration.Gyro.Parameters());
        WriteFloats(packet, WireFormat.CalibrationAt + WireFormat.TriadBytes, calibration.Accel.Parameters());
        WriteFloats(packet, WireFormat.CalibrationAt + 2 * WireFormat.TriadBytes, calibration.Mag.Parameters());
        return packet;
    }

    private static void WriteFloats(byte[] packet, int at, float[] values)
    {
        for (int i = 0; i < values.Length; i++)
        {
            BigEndian.WriteFloat(packet, at + 4 * i, values[i]);
        }
    }
}
