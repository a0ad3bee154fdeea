namespace Sinew.Core.Wire;

/// <summary>Where everything lies in a datagram. Numbers are big-endian; docs/formats.md has the tables.</summary>
public static class WireFormat
{
    public const byte Version = 1;

    /// <summary>"SW".</summary>
    public const int Magic = 0x5357;

    /// <summary>Small enough never to be split on Wi-Fi or Ethernet.</summary>
    public const int MaxDatagramBytes = 1200;

    // Every packet.
    public const int VersionAt = 2;
    public const int TypeAt = 3;
    public const int NodeIdAt = 4;
    public const int NodeIdBytes = 6;
    public const int BootIdAt = 10;

    // Every batch.
    public const int FirstSampleAt = 14;
    public const int SampleCountAt = 18;
    public const int RunAt = 19;
    public const int ClockAt = 20;
    public const int BatchHeaderBytes = 28;

    // An IMU batch: the magnetometer, then all raw frames in one piece, then all orientations.
    public const int HasMagAt = 28;
    public const int MagAt = 29;
    public const int FramesAt = 35;
    public const int FrameBytes = 12;
    public const int OrientationBytes = 9;
    public const int MaxImuSamples = 48;

    /// <summary>Below 32767, so that a component which rounding has pushed past 1 cannot wrap to -1.</summary>
    public const float QuaternionScale = 32000;

    // An insole batch: for each scan its time after the batch's clock, then its cells.
    public const int CellCountAt = 28;
    public const int ScansAt = 29;
    public const int ScanOffsetBytes = 4;
    public const int MaxCells = 24;

    // An IMU description.
    public const int ChipIdentityAt = 14;
    public const int ChipScalesAt = 15;
    public const int CalibrationAt = 31;
    public const int TriadBytes = 48;
    public const int DescriptionBytes = CalibrationAt + 3 * TriadBytes;
}

public enum PacketType : byte
{
    ImuDescription = 1,
    ImuBatch = 2,
    InsoleBatch = 3,
}

[System.Flags]
public enum ImuSampleFlags : byte
{
    None = 0,
    GyroClipped = 1,
    AccelClipped = 2,
    MagneticDisturbance = 4,
    Settling = 8,
}
