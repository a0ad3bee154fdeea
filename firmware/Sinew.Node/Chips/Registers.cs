using Sinew.Node.Hardware;

namespace Sinew.Node.Chips;

/// <summary>The registers of the chip at one address.</summary>
internal sealed class Registers(II2cBus bus, int address)
{
    private readonly byte[] _one = new byte[1];

    public bool Write(int register, int value) => bus.WriteRegister(address, register, value);

    public bool Read(int register, byte[] buffer, int count) => bus.ReadRegisters(address, register, buffer, count);

    /// <summary>The register's value, or -1 if the chip does not answer.</summary>
    public int Read(int register) => bus.ReadRegisters(address, register, _one, 1) ? _one[0] : -1;
}
