using Sinew.Core.Settings;
using Sinew.Motion.Nodes;
using Sinew.Simulator.Hardware.Chips;

namespace Sinew.Simulator;

/// <summary>What the boards of a simulated kit are like, and how they are provisioned.</summary>
/// <param name="Seed">Decides the mounting, every sensor and clock error, and the noise.</param>
internal sealed record KitHardware(int Seed)
{
    public byte[] Key { get; init; } = new byte[NodeSetup.KeyBytes];

    public int Port { get; init; } = 24510;

    public long HostAddress { get; init; }

    public int BufferSeconds { get; init; } = 60;

    public Func<NodePlacement, ChipModel> Chip { get; init; } = _ => ChipModel.Icm20948;

    /// <summary>The most that a crystal is off, as a fraction.</summary>
    public double CrystalError { get; init; } = 50e-6;

    /// <summary>The most that a chip's clock is off, as a fraction.</summary>
    public double ChipClockError { get; init; } = 0.02;
}
