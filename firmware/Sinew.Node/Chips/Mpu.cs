using Sinew.Node.Hardware;

namespace Sinew.Node.Chips;

/// <summary>At 100 Hz: the MPU-9250 and MPU-9255 with their AK8963, and the six-axis MPU-6500 and MPU-6050.</summary>
internal sealed class Mpu(II2cBus bus, IClock clock, int address, int identity)
    : InvenSenseImu(
        new Registers(bus, address),
        clock,
        identity,
        (1 + RateDivider) / 1000f,
        MapOf(identity),
        identity is Mpu9250 or Mpu9255 ? new Ak8963(bus, clock) : null)
{
    public const int WhoAmI = 0x75;

    private const int Mpu9250 = 0x71, Mpu9255 = 0x73, Mpu6500 = 0x70, Mpu6050 = 0x68;
    private const int RateDivider = 9;

    private const int Divider = 0x19;
    private const int Filter = 0x1A;
    private const int GyroRange = 0x1B;
    private const int AccelRange = 0x1C;
    private const int AccelFilter = 0x1D;
    private const int FifoSources = 0x23;
    private const int UserControl = 0x6A;

    public static bool Drives(int identity) => identity is Mpu9250 or Mpu9255 or Mpu6500 or Mpu6050;

    internal override int Identify() => Registers.Read(WhoAmI);

    internal override bool Configure()
    {
        const int At41Hz = 0x03, FullRange = 0x18, AccelAndGyro = 0x78;

        // On the MPU-6050 one setting filters both sensors.
        return Registers.Write(Filter, At41Hz)
            && (Info.Identity == Mpu6050 || Registers.Write(AccelFilter, At41Hz))
            && Registers.Write(Divider, RateDivider)
            && Registers.Write(GyroRange, FullRange)
            && Registers.Write(AccelRange, FullRange)
            && Registers.Write(FifoSources, AccelAndGyro);
    }

    // The MPU-6050 resets its FIFO only while that is switched off.
    internal override bool EmptyFifo() => Registers.Write(UserControl, 0x00) && Registers.Write(UserControl, 0x04);

    private static InvenSenseMap MapOf(int identity) => new(
        UserControl, power1: 0x6B, power2: 0x6C, pinConfig: 0x37, fifoCount: 0x72, fifoData: 0x74,
        fifoBytes: identity == Mpu6050 ? 1024 : 512);
}
