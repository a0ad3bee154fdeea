using Sinew.Simulator.Sensing;

namespace Sinew.Simulator.Hardware.Chips;

/// <summary>
/// A gyro and accelerometer at the level of its registers, sampling on its own clock. No simulated chip shares a
/// constant with its driver, so a wrong register there shows as wrong data here.
/// </summary>
internal abstract class SimulatedChip : II2cDevice
{
    private readonly IImuSource _source;
    private readonly double _clockError;
    private double _busyUntilS;
    private double _sampledS;
    private ImuSignal? _sample;
    private bool _isFrozen;

    private protected SimulatedChip(SimulatedBoard board, IImuSource source, double clockError) =>
        (Board, _source, _clockError) = (board, source, clockError);

    /// <summary>When the chip takes its next sample, as of the last transfer.</summary>
    public double NextSampleS { get; private set; }

    /// <summary>While set, the chip goes on queueing its last frame.</summary>
    public bool IsFrozen
    {
        get => _isFrozen;
        set
        {
            CatchUp();
            _isFrozen = value;
        }
    }

    public double TemperatureC { get; set; } = 25;

    private protected SimulatedBoard Board { get; }

    /// <summary>The newest sample. The source is asked only for samples that are used.</summary>
    private protected ImuSignal Sample => _sample ??= _source.At(_sampledS);

    /// <summary>As the registers set it, on a perfect clock.</summary>
    private protected abstract double NominalPeriodS { get; }

    private SimulatedMagnetometer? Magnetometer { get; set; }

    private double PeriodS => NominalPeriodS / (1 + _clockError);

    /// <summary>Powers a chip up on the board's bus, with its magnetometer if model and source both have one.</summary>
    /// <param name="clockError">As a fraction; positive runs fast.</param>
    /// <param name="otherAddress">Whether the address pins are high.</param>
    public static SimulatedChip Attach(
        ChipModel model, SimulatedBoard board, IImuSource source, double clockError = 0, bool otherAddress = false)
    {
        SimulatedChip chip = model switch
        {
            ChipModel.Icm20948 => new SimulatedIcm20948(board, source, clockError),
            ChipModel.Lsm6dsox or ChipModel.Ism330dhcx => new SimulatedLsm6(model, board, source, clockError),
            _ => new SimulatedMpu(model, board, source, clockError),
        };
        board.Devices[(chip is SimulatedLsm6 ? 0x6A : 0x68) + (otherAddress ? 1 : 0)] = chip;
        chip.Magnetometer = source.HasMagnetometer ? chip.AttachMagnetometer(source, otherAddress) : null;
        chip.BrownOut();
        return chip;
    }

    /// <summary>Puts the registers, the magnetometer's too, back to their power-on values.</summary>
    public void BrownOut()
    {
        PowerOn();
        Magnetometer?.PowerOn();
    }

    public bool Write(int register, byte value) => CatchUp() && Store(register, value);

    public bool Read(int register, Span<byte> reply)
    {
        if (!CatchUp())
        {
            return false;
        }

        foreach (ref byte value in reply)
        {
            value = Load(register);
            register = After(register);
        }

        return true;
    }

    private protected static short Saturate(double counts) =>
        (short)Math.Clamp(Math.Round(counts), short.MinValue, short.MaxValue);

    private protected abstract SimulatedMagnetometer? AttachMagnetometer(IImuSource source, bool otherAddress);

    private protected abstract void PowerOn();

    /// <summary>Called at each tick of the chip's sample clock.</summary>
    private protected abstract void QueueSample(double timeS);

    /// <summary>False for a register that the chip does not have.</summary>
    private protected abstract bool Store(int register, byte value);

    private protected abstract byte Load(int register);

    /// <summary>The register that a burst goes on to.</summary>
    private protected abstract int After(int register);

    /// <summary>The chip neither answers nor samples for this long.</summary>
    private protected void Boot(double seconds) => NextSampleS = _busyUntilS = Board.NowS + seconds;

    private protected void RestartSampleClock() => NextSampleS = Board.NowS + PeriodS;

    /// <summary>Takes the samples that have fallen due. False while the chip is booting.</summary>
    private protected virtual bool CatchUp()
    {
        for (; NextSampleS <= Board.NowS; NextSampleS += PeriodS)
        {
            if (!_isFrozen)
            {
                (_sampledS, _sample) = (NextSampleS, null);
            }

            QueueSample(NextSampleS);
        }

        return Board.NowS >= _busyUntilS;
    }
}
