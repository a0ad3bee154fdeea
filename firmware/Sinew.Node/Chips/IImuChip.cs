using Sinew.Core.Calibration;

namespace Sinew.Node.Chips;

/// <summary>A gyro and accelerometer that sample into a FIFO on their own clock, and perhaps a magnetometer.</summary>
public interface IImuChip
{
    ChipInfo Info { get; }

    /// <summary>Resets and sets up the chip, and empties its FIFO. False if the chip does not answer.</summary>
    bool Start();

    /// <summary>How many whole frames wait, or -1 if the FIFO has overflowed or the chip does not answer.</summary>
    int CountFrames();

    /// <summary>A frame is accelerometer x, y, z, then gyro x, y, z, as big-endian 16-bit counts.</summary>
    bool ReadFrames(byte[] frames, int frameCount);

    /// <summary>Drops what is in the FIFO, so that frames are in step again.</summary>
    bool ClearFifo();

    /// <summary>
    /// Gives counts on the accelerometer's axes. False unless there is a sound reading not yet taken.
    /// </summary>
    bool ReadMagnetometer(int[] counts);
}
