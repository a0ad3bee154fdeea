using Sinew.Node.Hardware;

namespace Sinew.Simulator.Hardware;

/// <summary>A device on a simulated I2C bus. Returning false is a missing acknowledgement.</summary>
public interface II2cDevice
{
    bool Write(int register, byte value);

    bool Read(int register, Span<byte> reply);
}

/// <summary>
/// A board's crystal, scheduler and I2C bus, on virtual time: nothing waits, and time passes only by what the
/// firmware does.
/// </summary>
/// <param name="crystalError">As a fraction; positive runs fast.</param>
public sealed class SimulatedBoard(double poweredOnS = 0, double crystalError = 0) : IClock, II2cBus
{
    private const double TickS = 0.01;
    private const double I2cByteS = 22.5e-6;

    // The runtime takes this long to start, so the clock is never at zero when the firmware first reads it.
    private const double BootS = 1.5;

    private double _uptimeS = BootS;

    /// <summary>The true time that this board has reached.</summary>
    public double NowS => poweredOnS + (_uptimeS - BootS) / (1 + crystalError);

    public Dictionary<int, II2cDevice> Devices { get; } = [];

    public long NowUs() => (long)(_uptimeS * 1e6);

    public void Spend(double seconds) => _uptimeS += seconds;

    public void Sleep(int milliseconds) =>
        _uptimeS = Math.Ceiling((_uptimeS + milliseconds * 1e-3) / TickS - 1e-6) * TickS;

    public bool WriteRegister(int address, int register, int value)
    {
        Spend(3 * I2cByteS);
        return Devices.TryGetValue(address, out II2cDevice? device) && device.Write(register, (byte)value);
    }

    public bool ReadRegisters(int address, int register, byte[] buffer, int count)
    {
        Spend(3 * I2cByteS);
        bool acknowledged = Devices.TryGetValue(address, out II2cDevice? device)
            && device.Read(register, buffer.AsSpan(0, count));
        Spend(count * I2cByteS);
        return acknowledged;
    }
}
