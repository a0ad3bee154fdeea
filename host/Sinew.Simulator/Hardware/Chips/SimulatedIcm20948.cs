using Sinew.Simulator.Sensing;

namespace Sinew.Simulator.Hardware.Chips;

/// <summary>An ICM-20948: banks, reset, sleep, ranges, rate dividers, bypass and FIFO.</summary>
internal sealed class SimulatedIcm20948(SimulatedBoard board, IImuSource source, double clockError)
    : SimulatedInvenSense(board, source, clockError, fifoBytes: 512)
{
    private readonly byte[,] _registers = new byte[4, 128];
    private int _bank;

    protected override bool IsAwake => (_registers[0, 0x06] & 0x40) == 0;

    protected override bool StopsWhenFull => _registers[0, 0x69] != 0;

    protected override int AccelRangeCode => _registers[2, 0x14] >> 1 & 3;

    protected override int GyroRangeCode => _registers[2, 0x01] >> 1 & 3;

    // A divider acts only through its low-pass filter.
    private protected override double NominalPeriodS =>
        (_registers[2, 0x01] & 1) == 0 ? 1 / 9000.0 : (1 + _registers[2, 0x00]) / 1125.0;

    private bool IsAccelInStep =>
        (_registers[2, 0x14] & 1) == 1 && (_registers[2, 0x10] << 8 | _registers[2, 0x11]) == _registers[2, 0x00];

    private bool IsBypassed => (_registers[0, 0x0F] & 0x02) != 0 && (_registers[0, 0x03] & 0x20) == 0;

    private bool IsQueueing =>
        IsAwake && (_registers[0, 0x03] & 0x40) != 0 && _registers[0, 0x68] == 0 && _registers[0, 0x07] == 0;

    private protected override SimulatedMagnetometer AttachMagnetometer(IImuSource source, bool otherAddress) =>
        new SimulatedAk09916(Board, source, () => IsBypassed).At(0x0C);

    private protected override void PowerOn()
    {
        Array.Clear(_registers);
        _bank = 0;
        _registers[0, 0x00] = 0xEA;
        _registers[0, 0x06] = 0x41;
        _registers[2, 0x01] = _registers[2, 0x14] = 0x01;
        Restart();
    }

    private protected override void QueueSample(double timeS)
    {
        // An accelerometer at another rate spoils the frames. Here it is left out of them.
        int sources = IsQueueing ? _registers[0, 0x67] : 0;
        for (int axis = 0; axis < 3 && (sources & 0x10) != 0 && IsAccelInStep; axis++)
        {
            Queue(AccelCounts(axis));
        }

        for (int axis = 0; axis < 3; axis++)
        {
            if ((sources & 0x02 << axis) != 0)
            {
                Queue(GyroCounts(axis, timeS));
            }
        }
    }

    private protected override bool Store(int register, byte value)
    {
        HoldGyroIfAsleep();
        _registers[_bank, register & 0x7F] = value;
        switch (_bank, register)
        {
            case (_, 0x7F):
                _bank = value >> 4 & 3;
                break;
            case (0, 0x06) when (value & 0x80) != 0:
                PowerOn();
                break;
            case (0, 0x68) when value != 0:
                Fifo.Clear();
                break;
            case (2, 0x09):
                RestartSampleClock();
                break;
        }

        return true;
    }

    private protected override byte Load(int register) => (_bank, register) switch
    {
        (_, 0x7F) => (byte)(_bank << 4),
        (0, 0x72) => Fifo.TryDequeue(out byte queued) ? queued : (byte)0xFF,
        (0, 0x70 or 0x71) => BigEndianByte(Fifo.Count, register - 0x70),
        (0, >= 0x2D and <= 0x3A) when IsAwake => BigEndianByte(Output((register - 0x2D) / 2), register - 0x2D),
        _ => _registers[_bank, register & 0x7F],
    };

    private protected override int After(int register) => (_bank, register) == (0, 0x72) ? register : register + 1;

    private short Output(int word) =>
        word < 3 ? AccelCounts(word) : word < 6 ? GyroCounts(word - 3, Board.NowS) : TemperatureCounts;
}
