using CsCheck;
using Sinew.Core.Records;
using Sinew.Core.Wire;

namespace Sinew.Core.Tests.Wire;

public class RecordTests
{
    [Fact]
    public void An_imu_batch_has_the_documented_bytes()
    {
        var writer = new ImuBatchWriter();
        writer.Begin(0x01020304, 1, run: 7, 0x1_0000_0002, Convert.FromHexString("0100FE00080000A4F9980000"));
        writer.AddOrientation(0.5f, -0.5f, 0, 1, ImuSampleFlags.GyroClipped | ImuSampleFlags.Settling);
        writer.SetMagnetometer(200, -100, 300);
        writer.SetSendDelay(5000);

        AssertBytes(
            "02 002F 01020304 01 07 0000000100000002 1388 01 00C8FF9C012C 0100FE00080000A4F9980000 3E80C18000007D00 09",
            writer);
    }

    [Fact]
    public void An_insole_batch_has_the_documented_bytes()
    {
        var writer = new InsoleBatchWriter(cellCount: 3, scanCount: 2);
        writer.Begin(6, 1000);
        writer.AddScan(1000, [1, 4095, 0xABC]);
        writer.AddScan(11_000, [2, 256, 0]);

        AssertBytes(
            "03 0027 00000006 02 03 00000000000003E8 0000 00000000 001FFF ABC000 00002710 002100 000000", writer);
    }

    [Fact]
    public void A_loss_has_the_documented_bytes()
    {
        var writer = new LossWriter();
        writer.Write(300, 61, ChipFault.FifoOverflow);

        AssertBytes("04 000C 0000012C 0000003D 03", writer);
    }

    [Fact]
    public void An_imu_batch_reads_back_as_written() => Gen
        .Select(Gen.Int[1, WireFormat.MaxImuSamples], Gen.Int[0, 1 << 30], Gen.Float[-1.001f, 1.001f], Gen.Short)
        .Holds(given =>
        {
            (int count, int first, float part, short counts) = given;
            byte[] frames = new byte[count * WireFormat.FrameBytes];
            BigEndian.WriteInt16(frames, frames.Length - 2, counts);
            BigEndian.WriteInt16(frames, 2, ~counts);
            var writer = new ImuBatchWriter();
            writer.Begin(first, count, run: 3, first * 10_000L, frames);
            for (int sample = 0; sample < count; sample++)
            {
                writer.AddOrientation(0, 0, part, 0, ImuSampleFlags.Settling);
            }

            var batch = Assert.IsType<ImuBatch>(StillNode.Read(writer));

            Assert.Equal((first, count, 3), (batch.FirstSample, batch.SampleCount, batch.Run));
            Assert.Equal(first * 10_000L, batch.SampledByUs);
            Assert.Equal((counts, ~counts), (batch.GyroCounts(count - 1, 2), batch.AccelCounts(0, 1)));
            Assert.Equal(part, batch.Quaternion(count - 1, 2), 4e-5f);
            Assert.Equal((ImuSampleFlags.Settling, false), (batch.Flags(count - 1), batch.HasMagnetometer));
        });

    [Fact]
    public void Any_number_of_cells_reads_back_as_written() =>
        Gen.Int[0, 4095].Array[1, WireFormat.MaxCells].Holds(cells =>
        Assert.Equal(cells, cells.Select((_, cell) => StillNode.Insole(0, cells).CellCounts(2, cell))));

    [Fact]
    public void A_description_carries_the_calibration_exactly() => Gen.Float[-100, 100].Array[36].Holds(parameters =>
    {
        NodeDescription read = StillNode.Description(0, parameters, "Oops: \u0007");

        Assert.Equal(parameters, read.Calibration);
        Assert.Equivalent(StillNode.Chip, read.Chip);
        Assert.Equal("Oops: ?", read.Crash);
    });

    [Fact]
    public void A_record_cut_short_anywhere_is_refused() => Assert.All(
        new NodeRecord[] { StillNode.Imu(0), StillNode.Insole(0, 5, 6), StillNode.Description() },
        whole => Assert.All(whole.Bytes, (_, length) => Assert.Null(StillNode.Read(whole.Bytes[..length]))));

    private static void AssertBytes(string expected, RecordWriter writer) =>
        Assert.Equal(expected.Replace(" ", ""), Convert.ToHexString(writer.Buffer, 0, writer.Length));
}
