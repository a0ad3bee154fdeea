using Sinew.Simulator.Sensing;

namespace Sinew.Simulator.Hardware.Chips;

/// <summary>
/// An MPU-9250, 9255, 6500 or 6050: reset, sleep, clock source, ranges, rate divider, bypass and FIFO.
/// </summary>
internal sealed class SimulatedMpu(ChipModel model, SimulatedBoard board, IImuSource source, double clockError)
    : SimulatedInvenSense(board, source, clockError, fifoBytes: model == ChipModel.Mpu6050 ? 1024 : 512)
{
    // Off the gyro's PLL, the chip runs on a coarse oscillator.
    private const double OscillatorError = 0.05;

    private readonly byte[] _registers = new byte[128];
    private byte _lastFifoByte;

    protected override bool IsAwake => (_registers[0x6B] & 0x40) == 0;

    protected override bool StopsWhenFull => !Is6050 && (_registers[0x1A] & 0x40) != 0;

    protected override int AccelRangeCode => _registers[0x1C] >> 3 & 3;

    protected override int GyroRangeCode => _registers[0x1B] >> 3 & 3;

    private protected override double NominalPeriodS =>
        (IsFiltered ? (1 + _registers[0x19]) / 1000.0 : Is6050 ? (1 + _registers[0x19]) / 8000.0 : 1 / 8000.0)
        * ((_registers[0x6B] & 7) == 0 ? 1 + OscillatorError : 1);

    private bool Is6050 => model == ChipModel.Mpu6050;

    private bool IsFiltered => (_registers[0x1A] & 7) is >= 1 and <= 6 && (_registers[0x1B] & 3) == 0;

    private bool IsBypassed => (_registers[0x37] & 0x02) != 0 && (_registers[0x6A] & 0x20) == 0;

    private bool IsFifoOn => (_registers[0x6A] & 0x40) != 0;

    private protected override SimulatedMagnetometer? AttachMagnetometer(IImuSource source, bool otherAddress) =>
        model is ChipModel.Mpu9250 or ChipModel.Mpu9255
            ? new SimulatedAk8963(Board, source, () => IsBypassed).At(0x0C)
            : null;

    private protected override void PowerOn()
    {
        Array.Clear(_registers);

        // A factory trim, which on this chip happens to look like an ICM-20948's identity.
        _registers[0x00] = 0xEA;
        _registers[0x6B] = Is6050 ? (byte)0x40 : (byte)0x01;
        _registers[0x75] = model switch
        {
            ChipModel.Mpu9250 => 0x71,
            ChipModel.Mpu9255 => 0x73,
            ChipModel.Mpu6500 => 0x70,
            _ => 0x68,
        };
        Restart();
    }

    private protected override void QueueSample(double timeS)
    {
        // The FIFO takes its sources in the order of their output registers.
        ReadOnlySpan<byte> sourceBits = [0x08, 0x08, 0x08, 0x80, 0x40, 0x20, 0x10];
        int sources = IsAwake && IsFifoOn && _registers[0x6C] == 0 ? _registers[0x23] : 0;
        for (int word = 0; word < sourceBits.Length && sources != 0; word++)
        {
            if ((sources & sourceBits[word]) != 0)
            {
                Queue(Output(word, timeS));
            }
        }
    }

    private protected override bool Store(int register, byte value)
    {
        if (register > (Is6050 ? 0x74 : 0x7E) || (Is6050 && register == 0x1D))
        {
            return false;
        }

        HoldGyroIfAsleep();
        if (register == 0x6A && (value & 0x04) != 0 && !(Is6050 && IsFifoOn))
        {
            Fifo.Clear();
        }

        // The reset bits of user control clear themselves.
        _registers[register] = register == 0x6A ? (byte)(value & 0xF0) : value;
        if (register == 0x6B && (value & 0x80) != 0)
        {
            PowerOn();
        }

        return true;
    }

    private protected override byte Load(int register) => register switch
    {
        0x74 => _lastFifoByte = Fifo.TryDequeue(out byte queued) ? queued : _lastFifoByte,
        0x72 or 0x73 => BigEndianByte(Fifo.Count, register - 0x72),
        >= 0x3B and <= 0x48 when IsAwake => BigEndianByte(Output((register - 0x3B) / 2, Board.NowS), register - 0x3B),
        _ => _registers[register & 0x7F],
    };

    private protected override int After(int register) => register == 0x74 ? register : register + 1;

    private short Output(int word, double timeS) =>
        word < 3 ? AccelCounts(word)
        : word > 3 ? GyroCounts(word - 4, timeS)
        : Is6050 ? Saturate((TemperatureC - 36.53) * 340)
        : TemperatureCounts;
}
