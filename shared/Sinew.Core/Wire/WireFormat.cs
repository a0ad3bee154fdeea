namespace Sinew.Core.Wire;

/// <summary>Where everything lies in a datagram. Numbers are big-endian; docs/formats/link.md has the tables.</summary>
public static class WireFormat
{
    public const byte Version = 1;

    /// <summary>"SW".</summary>
    public const int Magic = 0x5357;

    /// <summary>Small enough never to be split on Wi-Fi or Ethernet.</summary>
    public const int MaxDatagramBytes = 1200;

    // Every packet: a header, a body and a tag.
    public const int VersionAt = 2;
    public const int TypeAt = 3;
    public const int NodeIdAt = 4;
    public const int NodeIdBytes = 6;
    public const int BootIdAt = 10;
    public const int SessionAt = 14;
    public const int CounterAt = 18;
    public const int BodyAt = 22;
    public const int TagBytes = 16;
    public const int MaxBodyBytes = MaxDatagramBytes - BodyAt - TagBytes;

    // A status, which ends with the node's description.
    public const int StatusFlagsAt = 22;
    public const int StatusClockAt = 23;
    public const int NextSampleAt = 31;
    public const int OldestSampleAt = 35;
    public const int NodeStoredToAt = 39;
    public const int BatteryAt = 43;
    public const int ChipFaultAt = 45;
    public const int ChipFaultCountAt = 46;
    public const int RefusalsAt = 48;
    public const int RefusalKinds = 6;
    public const int DescriptionAt = RefusalsAt + 2 * RefusalKinds;
    public const int BatteryUnknown = 0xFFFF;

    // The button's presses, counted from the boot.
    public const int PressesAt = 22;
    public const int PressesStoredAt = 26;
    public const int PressAgeAt = 30;
    public const int PressesEnd = 38;

    // Everything from the host but a call begins with the newest counter that it has seen from the node.
    public const int EchoAt = 22;
    public const int CommandAt = 26;

    // An acknowledgement. Once a press is stored, the count of those follows the wanted ranges.
    public const int StoredToAt = 26;
    public const int WantedAt = 30;
    public const int WantedRangeBytes = 8;
    public const int MaxWantedRanges = 16;
    public const int PressCountBytes = 4;

    // The samples that a chip's driver hands over at once.
    public const int FrameBytes = 12;
    public const int MaxImuSamples = 48;
    public const int MaxCells = 24;
}

public enum PacketType : byte
{
    // From a node.
    Status = 1,
    Live = 2,
    Resent = 3,
    Pressed = 4,

    // From the host.
    Call = 16,
    Acknowledge = 17,
    Identify = 18,
    Calibrate = 19,
}

/// <summary>Why a datagram was dropped. Both ends count these.</summary>
public enum PacketFault
{
    None,

    /// <summary>Not Sinew's.</summary>
    Foreign,

    /// <summary>Of another version of the wire format.</summary>
    OtherVersion,

    /// <summary>Too short, too long, or holding impossible values.</summary>
    Malformed,

    /// <summary>Its tag is wrong: it is forged, damaged, or from a kit with another key.</summary>
    WrongKey,

    /// <summary>Sound, but seen or overtaken before.</summary>
    Repeated,

    /// <summary>Sound, but for or from another node, boot or host.</summary>
    NotOurs,
}

[System.Flags]
public enum StatusFlags : byte
{
    None = 0,

    /// <summary>The sensor is delivering samples.</summary>
    Sampling = 1,

    HasMagnetometer = 2,
    Identifying = 4,

    /// <summary>The node has taken its last sample, and waits only to hand over its backlog.</summary>
    Leaving = 8,
}

public enum ChipFault : byte
{
    None,
    NotFound,
    NoAnswer,
    FifoOverflow,
    Reset,
    Frozen,
    MagnetometerSilent,
}
