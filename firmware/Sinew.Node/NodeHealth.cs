using Sinew.Core.Wire;

namespace Sinew.Node;

/// <summary>What a node knows of its own condition, and tells the host twice a second.</summary>
public sealed class NodeHealth
{
    public StatusFlags Flags;
    public int BatteryMv = WireFormat.BatteryUnknown;
    public ChipFault LastFault;
    public int FaultCount;

    public void Report(ChipFault fault)
    {
        LastFault = fault;
        FaultCount++;
    }

    public void Set(StatusFlags flag, bool isSet) => Flags = isSet ? Flags | flag : Flags & ~flag;
}
