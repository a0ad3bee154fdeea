namespace Sinew.Node.Chips;

/// <summary>What <see cref="IImuChip.CountFrames"/> gives in place of a count.</summary>
public static class ChipCount
{
    /// <summary>Frames were lost, and the FIFO has to be cleared.</summary>
    public const int Overflowed = -1;

    public const int NoAnswer = -2;
}
