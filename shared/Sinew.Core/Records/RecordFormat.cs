namespace Sinew.Core.Records;

/// <summary>
/// Where everything lies in a record: what a node has to say, in the form in which it is sent, kept for sending again,
/// and stored in a recording.
/// </summary>
public static class RecordFormat
{
    public const int KindAt = 0;
    public const int LengthAt = 1;
    public const int HeaderBytes = 3;

    // Batches and losses.
    public const int FirstSampleAt = 3;
    public const int SampleCountAt = 7;

    // Both batches.
    public const int ClockAt = 9;
    public const int SendDelayAt = 17;

    // An IMU batch: the magnetometer, then all raw frames in one piece, then all orientations.
    public const int RunAt = 8;
    public const int HasMagAt = 19;
    public const int MagAt = 20;
    public const int FramesAt = 26;
    public const int OrientationBytes = 9;

    /// <summary>Below 32767, so that a component which rounding has pushed past 1 cannot wrap to -1.</summary>
    public const float QuaternionScale = 32000;

    // An insole batch: for each scan its time after the batch's clock, then its cells, two to three bytes.
    public const int CellCountAt = 8;
    public const int ScansAt = 19;
    public const int ScanOffsetBytes = 4;

    // A loss.
    public const int LossCauseAt = 11;
    public const int LossBytes = 12;

    // A description, which ends with the text of the crash that ended the boot before, if one did.
    public const int ChipIdentityAt = 3;
    public const int DescribedCellsAt = 4;
    public const int ParameterCountAt = 5;
    public const int ChipScalesAt = 6;
    public const int ParametersAt = 22;

    public static int ScanBytes(int cellCount) => ScanOffsetBytes + (cellCount + 1) / 2 * 3;
}

public enum RecordKind : byte
{
    Description = 1,
    ImuBatch = 2,
    InsoleBatch = 3,
    Loss = 4,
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
