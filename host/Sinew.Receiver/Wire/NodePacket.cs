using Sinew.Core.Records;
using Sinew.Core.Wire;

namespace Sinew.Receiver.Wire;

/// <summary>The body of a signed packet from a node.</summary>
internal abstract record NodePacket
{
    /// <summary>Null if it is no node's packet, or holds anything impossible.</summary>
    public static NodePacket? Read(byte[] datagram)
    {
        int end = datagram.Length - WireFormat.TagBytes;
        return (PacketType)datagram[WireFormat.TypeAt] switch
        {
            PacketType.Status => NodeStatus.Read(datagram, end),
            PacketType.Live => SamplePacket.Read(datagram, end, isLive: true),
            PacketType.Resent => SamplePacket.Read(datagram, end, isLive: false),
            PacketType.Pressed => PressPacket.Read(datagram, end),
            _ => null,
        };
    }
}

internal sealed record SamplePacket(IReadOnlyList<SampleRecord> Records, bool IsLive) : NodePacket
{
    internal static SamplePacket? Read(byte[] datagram, int end, bool isLive)
    {
        List<SampleRecord> records = [];
        for (int at = WireFormat.BodyAt; at < end; at += records[^1].Bytes.Length)
        {
            if (NodeRecord.Read(datagram, at, end) is not SampleRecord record)
            {
                return null;
            }

            records.Add(record);
        }

        return records.Count > 0 ? new SamplePacket(records, isLive) : null;
    }
}

/// <summary>A node's button has been pressed more often than any host has acknowledged.</summary>
/// <param name="Presses">Since it booted.</param>
/// <param name="Stored">How many of them a host, perhaps an earlier one, has acknowledged.</param>
/// <param name="AgeUs">Of the newest.</param>
internal sealed record PressPacket(int Presses, int Stored, long AgeUs) : NodePacket
{
    // Longer than a boot can last.
    private const long OldestUs = 366L * 24 * 3600 * 1_000_000;

    internal static PressPacket? Read(byte[] datagram, int end)
    {
        if (end != WireFormat.PressesEnd)
        {
            return null;
        }

        var packet = new PressPacket(
            BigEndian.ReadInt32(datagram, WireFormat.PressesAt),
            BigEndian.ReadInt32(datagram, WireFormat.PressesStoredAt),
            BigEndian.ReadUnsigned(datagram, WireFormat.PressAgeAt, 8));
        return packet is { Stored: >= 0, AgeUs: >= 0 and < OldestUs } && packet.Presses > packet.Stored ? packet : null;
    }
}

/// <summary>What a node says of itself.</summary>
/// <param name="NextSample">The number after its newest sample.</param>
/// <param name="OldestSample">The oldest that it can still send again.</param>
/// <param name="StoredTo">What a host, perhaps an earlier one, has acknowledged.</param>
/// <param name="BatteryV">Null if the board cannot measure it.</param>
/// <param name="Refusals">The datagrams that it has dropped since it started.</param>
internal sealed record NodeStatus(
    StatusFlags Flags,
    long ClockUs,
    int NextSample,
    int OldestSample,
    int StoredTo,
    double? BatteryV,
    ChipFault LastFault,
    int FaultCount,
    IReadOnlyDictionary<PacketFault, int> Refusals,
    NodeDescription Description) : NodePacket
{
    // No lithium cell that runs a board reads this low: there is none, and the board is on USB.
    private const int NoBatteryBelowMv = 2000;

    internal static NodeStatus? Read(byte[] datagram, int end)
    {
        if (NodeRecord.Read(datagram, WireFormat.DescriptionAt, end) is not NodeDescription description
            || WireFormat.DescriptionAt + description.Bytes.Length != end)
        {
            return null;
        }

        int batteryMv = BigEndian.ReadUInt16(datagram, WireFormat.BatteryAt);
        var status = new NodeStatus(
            (StatusFlags)datagram[WireFormat.StatusFlagsAt],
            BigEndian.ReadUnsigned(datagram, WireFormat.StatusClockAt, 8),
            BigEndian.ReadInt32(datagram, WireFormat.NextSampleAt),
            BigEndian.ReadInt32(datagram, WireFormat.OldestSampleAt),
            BigEndian.ReadInt32(datagram, WireFormat.NodeStoredToAt),
            batteryMv is < NoBatteryBelowMv or WireFormat.BatteryUnknown ? null : batteryMv / 1000.0,
            (ChipFault)datagram[WireFormat.ChipFaultAt],
            BigEndian.ReadUInt16(datagram, WireFormat.ChipFaultCountAt),
            Enumerable.Range(0, WireFormat.RefusalKinds).ToDictionary(
                kind => (PacketFault)(kind + 1), kind =>
                    BigEndian.ReadUInt16(datagram, WireFormat.RefusalsAt + 2 * kind)),
            description);
        return status.ClockUs >> 56 == 0 && status.OldestSample >= 0 && status.OldestSample <= status.NextSample
            ? status
            : null;
    }
}
