using Sinew.Node.Hardware;

namespace Sinew.Simulator.Hardware;

/// <summary>A device on a simulated I2C bus. Returning false is a missing acknowledgement.</summary>
internal interface II2cDevice
{
    bool Write(int register, byte value);

    bool Read(int register, Span<byte> reply);
}

/// <summary>
/// A board's crystal, scheduler and I2C bus, on virtual time: nothing waits, and time passes only by what the
/// firmware does.
/// </summary>
/// <param name="crystalError">As a fraction; positive runs fast.</param>
internal sealed class SimulatedBoard(double poweredOnS = 0, double crystalError = 0) : IClock, II2cBus
{
    private const double TickS = 0.01;
    private const double I2cByteS = 22.5e-6;

    // The runtime takes this long to start, so the clock is never at zero when the firmware first reads it.
    private const double BootS = 1.5;

    private const double StuckTransferS = 1;

    private double _uptimeS = BootS;
    private double _clockZeroS = poweredOnS - BootS / (1 + crystalError);

    /// <summary>The true time that this board has reached.</summary>
    public double NowS => _clockZeroS + _uptimeS / (1 + crystalError);

    /// <summary>A chip holds the data line low: every transfer times out until the bus is recovered.</summary>
    public bool IsBusStuck { get; set; }

    public Dictionary<int, II2cDevice> Devices { get; } = [];

    public long NowUs() => (long)(_uptimeS * 1e6);

    public void Spend(double seconds) => _uptimeS += seconds;

    public void Spin(int microseconds) => Spend(microseconds * 1e-6);

    public void Recover() => IsBusStuck = false;

    /// <summary>Starts the runtime, and with it the clock, again. The chips keep their power.</summary>
    public void Reboot() => (_clockZeroS, _uptimeS) = (NowS, BootS);

    /// <summary>As if the board had been on for this much longer, in whole ticks.</summary>
    public void Age(double seconds)
    {
        double addedS = Math.Round(seconds / TickS) * TickS;
        (_clockZeroS, _uptimeS) = (_clockZeroS - addedS / (1 + crystalError), _uptimeS + addedS);
    }

    public void Sleep(int milliseconds) =>
        _uptimeS = Math.Ceiling((_uptimeS + milliseconds * 1e-3) / TickS - 1e-6) * TickS;

    public bool WriteRegister(int address, int register, int value) =>
        Address(address)?.Write(register, (byte)value) == true;

    public bool ReadRegisters(int address, int register, byte[] buffer, int count)
    {
        bool acknowledged = Address(address)?.Read(register, buffer.AsSpan(0, count)) == true;
        Spend(count * I2cByteS);
        return acknowledged;
    }

    private II2cDevice? Address(int address)
    {
        Spend(IsBusStuck ? StuckTransferS : 3 * I2cByteS);
        return IsBusStuck ? null : Devices.GetValueOrDefault(address);
    }
}
