using Sinew.Core.Calibration;
using Sinew.Core.Wire;

namespace Sinew.Testing;

/// <summary>Datagrams of a sensor that lies still, face up.</summary>
internal static class Packets
{
    public static ChipInfo Chip { get; } = new(0xEA, 0.01f, 0.001f, 9.80665f / 2048, 0.15f);

    public static byte[] Description(long nodeId, uint bootId = 1, ImuCalibration? calibration = null) =>
        DescriptionWriter.Write(new NodeIdentity(nodeId, bootId), Chip, calibration ?? ImuCalibration.Identity());

    /// <summary>Three samples, 10 ms apart by the node's clock.</summary>
    public static byte[] Imu(long nodeId, int firstSample, uint bootId = 1, ImuSampleFlags flags = ImuSampleFlags.None)
    {
        byte[] frame = [0, 0, 0, 0, 0x08, 0, 0, 0, 0, 0, 0, 0];
        var writer = new ImuBatchWriter(new NodeIdentity(nodeId, bootId));
        writer.Begin(firstSample, 3, run: 0, (firstSample + 2) * 10_000L, [.. frame, .. frame, .. frame]);
        for (int sample = 0; sample < 3; sample++)
        {
            writer.AddOrientation(1, 0, 0, 0, flags);
        }

        return writer.Buffer[..writer.Length];
    }

    public static byte[] Insole(long nodeId, int firstSample, params int[] cellCounts)
    {
        var writer = new InsoleBatchWriter(new NodeIdentity(nodeId, 1), cellCounts.Length);
        writer.Begin(firstSample, 3, firstSample * 10_000L);
        for (int scan = 0; scan < 3; scan++)
        {
            writer.AddScan((firstSample + scan) * 10_000L, cellCounts);
        }

        return writer.Buffer[..writer.Length];
    }

    public static ArrivedPacket Arriving(this byte[] datagram, double atS) =>
        new(Packet.Parse(datagram, out _)!, (long)(atS * 1e6));
}
