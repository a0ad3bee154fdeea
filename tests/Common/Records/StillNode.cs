using Sinew.Core.Calibration;
using Sinew.Core.Records;

namespace Sinew.Testing;

/// <summary>Records of a sensor that lies still, face up.</summary>
internal static class StillNode
{
    public static ChipInfo Chip { get; } = new(0xEA, 0.01f, 0.001f, 9.80665f / 2048, 0.15f);

    public static NodeDescription Description(int cellCount = 0, float[]? calibration = null, string crash = "") =>
        (NodeDescription)Read(
            DescriptionWriter.Write(cellCount == 0 ? Chip : null, 0, cellCount, calibration ?? [], crash))!;

    /// <summary>Three samples, 10 ms apart by the node's clock.</summary>
    public static ImuBatch Imu(int firstSample)
    {
        byte[] frame = [0, 0, 0, 0, 0x08, 0, 0, 0, 0, 0, 0, 0];
        var writer = new ImuBatchWriter();
        writer.Begin(firstSample, 3, run: 0, (firstSample + 2) * 10_000L, [.. frame, .. frame, .. frame]);
        for (int sample = 0; sample < 3; sample++)
        {
            writer.AddOrientation(1, 0, 0, 0, ImuSampleFlags.None);
        }

        return (ImuBatch)Read(writer)!;
    }

    public static InsoleBatch Insole(int firstSample, params int[] cellCounts)
    {
        var writer = new InsoleBatchWriter(cellCounts.Length, scanCount: 3);
        writer.Begin(firstSample, firstSample * 10_000L);
        for (int scan = 0; scan < 3; scan++)
        {
            writer.AddScan((firstSample + scan) * 10_000L, cellCounts);
        }

        return (InsoleBatch)Read(writer)!;
    }

    public static NodeRecord? Read(byte[] bytes) => NodeRecord.Read(bytes, 0, bytes.Length);

    public static NodeRecord? Read(RecordWriter writer) => NodeRecord.Read(writer.Buffer, 0, writer.Length);
}
