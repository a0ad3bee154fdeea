using CsCheck;
using Sinew.Core.Calibration;
using Sinew.Core.Wire;

namespace Sinew.Core.Tests.Wire;

public class WireFormatTests
{
    private static readonly NodeIdentity Node = new(0xA1B2C3D4E5F6, 0xF1020304);

    [Fact]
    public void An_imu_batch_has_the_documented_bytes()
    {
        var writer = new ImuBatchWriter(Node);
        writer.Begin(0x01020304, 1, run: 7, 0x1_0000_0002, Convert.FromHexString("0100FE00080000A4F9980000"));
        writer.AddOrientation(0.5f, -0.5f, 0, 1, ImuSampleFlags.GyroClipped | ImuSampleFlags.Settling);
        writer.SetMagnetometer(200, -100, 300);

        Assert.Equal(
            ("5357 01 02 A1B2C3D4E5F6 F1020304 01020304 01 07 0000000100000002 "
                + "01 00C8FF9C012C 0100FE00080000A4F9980000 3E80C18000007D00 09").Replace(" ", ""),
            Convert.ToHexString(writer.Buffer, 0, writer.Length));
    }

    [Fact]
    public void An_insole_batch_has_the_documented_bytes()
    {
        var writer = new InsoleBatchWriter(Node, cellCount: 2);
        writer.Begin(6, 2, 1000);
        writer.AddScan(1000, [1, 4095]);
        writer.AddScan(11_000, [2, 256]);

        Assert.Equal(
            "5357 01 03 A1B2C3D4E5F6 F1020304 00000006 02 00 00000000000003E8 02 00000000 0001 0FFF 00002710 0002 0100"
                .Replace(" ", ""),
            Convert.ToHexString(writer.Buffer, 0, writer.Length));
    }

    [Fact]
    public void An_imu_batch_reads_back_as_written() =>
        Gen.Select(Gen.Int[1, WireFormat.MaxImuSamples], Gen.UInt, Gen.Long[0, 1L << 50], Gen.Float[-1.001f, 1.001f],
            Gen.Short).Holds(given =>
        {
            (int count, uint first, long clockUs, float part, short counts) = given;
            byte[] frames = new byte[count * WireFormat.FrameBytes];
            BigEndian.WriteInt16(frames, frames.Length - 2, counts);
            BigEndian.WriteInt16(frames, 2, ~counts);
            var writer = new ImuBatchWriter(Node);
            writer.Begin((int)first, count, run: 3, clockUs, frames);
            for (int sample = 0; sample < count; sample++)
            {
                writer.AddOrientation(0, 0, part, 0, ImuSampleFlags.Settling);
            }

            var batch = Assert.IsType<ImuBatch>(Packet.Parse(writer.Buffer[..writer.Length], out _));

            Assert.Equal((0xA1B2C3D4E5F6, 0xF1020304), (batch.NodeId, batch.BootId));
            Assert.Equal(
                (first, count, 3, clockUs), (batch.FirstSample, batch.SampleCount, batch.Run, batch.SampledByUs));
            Assert.Equal((counts, ~counts), (batch.GyroCounts(count - 1, 2), batch.AccelCounts(0, 1)));
            Assert.Equal(part, batch.Quaternion(count - 1, 2), 4e-5f);
            Assert.Equal((ImuSampleFlags.Settling, false), (batch.Flags(count - 1), batch.HasMagnetometer));
        });

    [Fact]
    public void A_description_carries_the_calibration_exactly() =>
        Gen.Float[-100, 100].Array[12].Array[3].Holds(given =>
    {
        var calibration = new ImuCalibration(new(given[0]), new(given[1]), new(given[2]));

        var read = Assert.IsType<ImuDescription>(Packet.Parse(Packets.Description(1, 1, calibration), out _));

        Assert.Equal(
            given, [read.Calibration.Gyro.Parameters(), read.Calibration.Accel.Parameters(),
                read.Calibration.Mag.Parameters()]);
        Assert.Equivalent(Packets.Chip, read.Chip);
    });

    [Theory]
    [InlineData(0, 0x00, PacketFault.Foreign)]
    [InlineData(WireFormat.VersionAt, 2, PacketFault.OtherVersion)]
    [InlineData(WireFormat.TypeAt, 99, PacketFault.Malformed)]
    [InlineData(WireFormat.SampleCountAt, 4, PacketFault.Malformed)]
    [InlineData(WireFormat.ClockAt, 0x80, PacketFault.Malformed)]
    public void A_refusal_says_why(int at, byte value, PacketFault expected)
    {
        byte[] datagram = Packets.Imu(1, 0);
        datagram[at] = value;

        Assert.Null(Packet.Parse(datagram, out PacketFault fault));
        Assert.Equal(expected, fault);
    }

    [Fact]
    public void A_packet_cut_short_anywhere_is_refused()
    {
        foreach (byte[] whole in new[] { Packets.Imu(1, 0), Packets.Insole(1, 0, 5, 6), Packets.Description(1) })
        {
            Assert.All(Enumerable.Range(0, whole.Length), length => Assert.Null(Packet.Parse(whole[..length], out _)));
        }
    }

    [Fact]
    public void Whatever_is_accepted_after_damage_can_be_read_to_its_end()
    {
        byte[][] originals = [Packets.Imu(1, 0), Packets.Insole(1, 0, 5, 6), Packets.Description(1)];
        Gen.Select(Gen.OneOfConst(originals), Gen.Select(Gen.Int[0, 999], Gen.Byte).Array[1, 4]).Holds(
            given =>
            {
                byte[] datagram = [.. given.Item1];
                Array.ForEach(given.Item2, change => datagram[change.Item1 % datagram.Length] = change.Item2);

                Assert.True(Packet.Parse(datagram, out PacketFault fault) switch
                {
                    ImuBatch imu => float.IsFinite(imu.Quaternion(imu.SampleCount - 1, 3)) && imu.SampledByUs >= 0,
                    InsoleBatch scans => scans.CellCounts(scans.SampleCount - 1, scans.CellCount - 1) >= 0,
                    ImuDescription about =>
                        about.Calibration.ForCounts(about.Chip).Mag.Parameters().All(float.IsFinite),
                    _ => fault != PacketFault.None,
                });
            },
            cases: 20_000);
    }
}
