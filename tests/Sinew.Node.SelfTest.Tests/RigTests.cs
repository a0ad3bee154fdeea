using Sinew.Core.Calibration;
using Sinew.Core.Wire;
using Sinew.Node.Hardware;
using Sinew.Node.SelfTest.Rigs;
using Sinew.Node.SelfTest.Timing;

namespace Sinew.Node.SelfTest.Tests;

/// <summary>The rigs pass the real nodes, and fail them with any one thing broken.</summary>
public sealed class RigTests
{
    private const int GyroConfig = 0x01, PinConfig = 0x0F, FifoSources = 0x67;

    [Fact]
    public void The_real_nodes_give_the_right_answers()
    {
        var imu = new ImuRig();

        Assert.Null(imu.Run());
        Assert.Null(new InsoleRig().Run());
        Assert.InRange(imu.WorstErrorDeg, 0.01, OrientationCheck.ToleranceDeg);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void A_calibration_that_is_described_but_not_applied_fails(int triad)
    {
        string? failure = RunImu((bus, calibration, clock, sender) =>
        {
            TriadCalibration[] applied = [calibration.Gyro, calibration.Accel, calibration.Mag];
            applied[triad] = TriadCalibration.Identity();
            var onlyBatches = new Link(sender, bytes => IsDescription(bytes) ? null : bytes);
            return ImuRig.CreateNode(bus, new ImuCalibration(applied[0], applied[1], applied[2]), clock, onlyBatches);
        });

        Assert.Contains("quaternion", failure);
    }

    [Theory]
    [InlineData(PacketType.ImuBatch, 0, "malformed")]
    [InlineData(PacketType.ImuBatch, WireFormat.BootIdAt, "header")]
    [InlineData(PacketType.ImuBatch, WireFormat.FirstSampleAt + 3, "numbered")]
    [InlineData(PacketType.ImuBatch, WireFormat.RunAt, "run")]
    [InlineData(PacketType.ImuBatch, WireFormat.ClockAt + 3, "clock")]
    [InlineData(PacketType.ImuBatch, WireFormat.MagAt + 3, "magnetometer")]
    [InlineData(PacketType.ImuBatch, WireFormat.FramesAt + 11, "raw counts")]
    [InlineData(PacketType.ImuDescription, WireFormat.ChipScalesAt + 3, "wrong chip")]
    [InlineData(PacketType.ImuDescription, WireFormat.DescriptionBytes - 1, "wrong calibration")]
    public void One_wrong_bit_in_an_imu_packet_fails(PacketType type, int at, string failure) =>
        Assert.Contains(failure, RunImuThrough(bytes =>
            bytes[WireFormat.TypeAt] == (int)type ? Flip(bytes, at) : bytes));

    [Theory]
    [InlineData(ImuSampleFlags.AccelClipped, ImuSampleFlags.None, "clipping")]
    [InlineData(ImuSampleFlags.MagneticDisturbance, ImuSampleFlags.None, "the magnet was not flagged")]
    [InlineData(ImuSampleFlags.None, ImuSampleFlags.Settling, "every sample was flagged")]
    public void Wrong_flags_fail(ImuSampleFlags cleared, ImuSampleFlags set, string failure) =>
        Assert.Contains(failure, RunImuThrough(bytes =>
        {
            for (int i = 0; !IsDescription(bytes) && i < bytes[WireFormat.SampleCountAt]; i++)
            {
                ref byte flags = ref bytes[^(1 + i * WireFormat.OrientationBytes)];
                flags = (byte)((ImuSampleFlags)flags & ~cleared | set);
            }

            return bytes;
        }));

    [Fact]
    public void A_node_that_leaves_out_a_kind_of_packet_fails()
    {
        Assert.Contains("samples are missing", RunImuThrough(bytes => IsDescription(bytes) ? bytes : null));
        Assert.Contains("description", RunImuThrough(bytes => IsDescription(bytes) ? null : bytes));
    }

    [Theory]
    [InlineData(GyroConfig, 0x1D, "quaternion")]
    [InlineData(PinConfig, 0x00, "magnetometer")]
    [InlineData(FifoSources, 0x10, "samples are missing")]
    public void A_driver_that_sets_a_register_wrongly_fails(int register, int value, string failure) =>
        Assert.Contains(failure, RunImu((bus, calibration, clock, sender) =>
            ImuRig.CreateNode(new Bus(bus, register, value), calibration, clock, sender)));

    [Fact]
    public void An_insole_with_its_address_lines_crossed_fails() =>
        Assert.Contains("cell", RunInsole((channels, lines, clock, sender) =>
            InsoleRig.CreateNode(channels, [lines[1], lines[0], lines[2]], clock, sender)));

    [Theory]
    [InlineData(WireFormat.FirstSampleAt + 3, "numbered")]
    [InlineData(WireFormat.ScansAt + 3, "time")]
    public void One_wrong_bit_in_an_insole_packet_fails(int at, string failure) =>
        Assert.Contains(failure, RunInsole((channels, lines, clock, sender) =>
            InsoleRig.CreateNode(channels, lines, clock, new Link(sender, bytes => Flip(bytes, at)))));

    private static string? RunImu(ImuNodeFactory createNode) => new ImuRig(Stopwatch.Unused(), createNode).Run();

    private static string? RunInsole(InsoleNodeFactory create) => new InsoleRig(Stopwatch.Unused(), create).Run();

    private static string? RunImuThrough(Func<byte[], byte[]?> change) => RunImu(
        (bus, calibration, clock, sender) => ImuRig.CreateNode(bus, calibration, clock, new Link(sender, change)));

    private static bool IsDescription(byte[] bytes) => bytes[WireFormat.TypeAt] == (int)PacketType.ImuDescription;

    private static byte[] Flip(byte[] bytes, int at)
    {
        bytes[at] ^= 1;
        return bytes;
    }

    /// <summary>Changes each datagram, or drops it where the change gives null.</summary>
    private sealed class Link(IDatagramSender sender, Func<byte[], byte[]?> change) : IDatagramSender
    {
        public void Send(byte[] buffer, int length)
        {
            if (change(buffer[..length]) is { } changed)
            {
                sender.Send(changed, changed.Length);
            }
        }
    }

    private sealed class Bus(II2cBus bus, int wrongRegister, int wrongValue) : II2cBus
    {
        public bool WriteRegister(int address, int register, int value) =>
            bus.WriteRegister(address, register, register == wrongRegister ? wrongValue : value);

        public bool ReadRegisters(int address, int register, byte[] buffer, int count) =>
            bus.ReadRegisters(address, register, buffer, count);
    }
}
