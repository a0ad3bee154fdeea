using Sinew.Core.Records;
using Sinew.Motion.Geometry;
using Sinew.Simulator.Sensing;

namespace Sinew.Node.Tests;

internal sealed class Signal(Func<double, ImuSignal> at, bool hasMagnetometer = true) : IImuSource
{
    public static ImuSignal Still { get; } = new(Vec3.Zero, World.RestingForceMps2, new Vec3(0, 20, -44));

    public bool HasMagnetometer => hasMagnetometer;

    public ImuSignal At(double timeS) => at(timeS);
}

internal sealed class Inbox : IUplink
{
    public List<NodeRecord> Records { get; } = [];

    public void Send(RecordWriter record) => Records.Add(Assert.IsAssignableFrom<NodeRecord>(StillNode.Read(record)));

    public void Serve(long nowUs)
    {
    }
}
