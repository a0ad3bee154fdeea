using Sinew.Core.Calibration;
using Sinew.Core.Wire;

namespace Sinew.Node.Chips;

/// <summary>A gyro and accelerometer that sample into a FIFO on their own clock, and perhaps a magnetometer.</summary>
public interface IImuChip
{
    /// <summary>Valid before <see cref="Start"/>, and the same for every chip of a model.</summary>
    ChipInfo Info { get; }

    /// <summary>
    /// Whether a magnetometer answered the last <see cref="Start"/> or <see cref="StartMagnetometer"/>.
    /// </summary>
    bool HasMagnetometer { get; }

    /// <summary>Resets and sets up the chip, and empties its FIFO. False if the chip does not answer.</summary>
    bool Start();

    /// <summary>One register read. False if the chip has lost its settings or does not answer.</summary>
    bool IsSetUp();

    /// <summary>
    /// How many whole frames to read now, at most <see cref="WireFormat.MaxImuSamples"/>, or a <see cref="ChipCount"/>.
    /// All of them have been sampled, and the last is the newest unless the count is at that limit.
    /// </summary>
    int CountFrames();

    /// <summary>
    /// Reads the frames just counted. A frame is accelerometer x, y, z, then gyro x, y, z, as big-endian 16-bit counts.
    /// After a failure the FIFO has to be cleared.
    /// </summary>
    bool ReadFrames(byte[] frames, int frameCount);

    /// <summary>Drops what is in the FIFO, so that frames are in step again.</summary>
    bool ClearFifo();

    /// <summary>
    /// Sets up the magnetometer alone, while the FIFO goes on filling. Sleeps for three ticks at most.
    /// </summary>
    bool StartMagnetometer();

    /// <summary>
    /// Gives counts on the accelerometer's axes. False unless there is a sound reading not yet taken.
    /// </summary>
    bool ReadMagnetometer(int[] counts);
}
