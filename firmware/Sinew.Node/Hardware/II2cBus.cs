namespace Sinew.Node.Hardware;

/// <summary>An I2C bus. A transfer that is not acknowledged, or that times out, returns false.</summary>
public interface II2cBus
{
    bool WriteRegister(int address, int register, int value);

    /// <summary>Reads <paramref name="count"/> bytes in one burst, to the start of <paramref name="buffer"/>.</summary>
    bool ReadRegisters(int address, int register, byte[] buffer, int count);

    /// <summary>Frees a bus that a chip holds low in mid-transfer.</summary>
    void Recover();
}
