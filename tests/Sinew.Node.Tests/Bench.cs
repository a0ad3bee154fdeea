using Sinew.Core.Wire;
using Sinew.Motion.Geometry;
using Sinew.Node.Hardware;
using Sinew.Simulator.Sensing;

namespace Sinew.Node.Tests;

internal sealed class Signal(Func<double, ImuSignal> at, bool hasMagnetometer = true) : IImuSource
{
    public static ImuSignal Still { get; } = new(Vec3.Zero, World.RestingForceMps2, new Vec3(0, 20, -44));

    public bool HasMagnetometer => hasMagnetometer;

    public ImuSignal At(double timeS) => at(timeS);
}

internal sealed class Inbox : IDatagramSender
{
    public List<Packet> Packets { get; } = [];

    public void Send(byte[] buffer, int length) =>
        Packets.Add(Assert.IsAssignableFrom<Packet>(Packet.Parse(buffer[..length], out _)));
}
