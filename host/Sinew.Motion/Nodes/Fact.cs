using Sinew.Core.Records;

namespace Sinew.Motion.Nodes;

/// <summary>An instant on a recording's clock, which starts with the recording and is steady within an epoch.</summary>
/// <param name="Epoch">
/// Goes up when the recorder restarts or the computer's clock jumps. How far apart two epochs lie is known only
/// roughly, from the wall clock, until the nodes' crystals settle it.
/// </param>
internal readonly record struct HostTime(int Epoch, long Us)
{
    public double Seconds => Us * 1e-6;
}

/// <summary>One thing that a recording holds.</summary>
internal abstract record Fact;

/// <summary>A fact of a stream: what one node sends between one start and the next.</summary>
internal abstract record StreamFact(long NodeId, uint BootId) : Fact;

/// <summary>It comes before all other facts of its stream.</summary>
/// <param name="FirstWanted">Earlier samples were taken before the recording began.</param>
/// <param name="NodeClockUs">The node's clock when it sent the status that arrived <paramref name="At"/>.</param>
internal sealed record StreamBegan(
    long NodeId, uint BootId, NodeDescription Description, int FirstWanted, long NodeClockUs, HostTime At)
    : StreamFact(NodeId, BootId);

/// <param name="At">Null for a batch that was sent again, whose arrival says nothing of the node's clock.</param>
internal sealed record BatchArrived(long NodeId, uint BootId, Batch Batch, HostTime? At) : StreamFact(NodeId, BootId);

/// <param name="Cause">One of <see cref="LossCauses"/>.</param>
internal sealed record SamplesLost(long NodeId, uint BootId, int FirstSample, int SampleCount, string Cause)
    : StreamFact(NodeId, BootId);

/// <summary>Something that happened: the operator's marker, or a node's trouble.</summary>
/// <param name="NodeId">Null for a marker.</param>
internal sealed record Mark(HostTime At, string Text, long? NodeId = null) : Fact;

/// <summary>Which samples of a stream a recording accounts for, without the samples themselves.</summary>
internal sealed record StoredStream(
    StreamBegan Began, IReadOnlyList<(int FirstSample, int SampleCount, bool IsLost)> Spans);
