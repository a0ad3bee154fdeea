namespace Sinew.Node.Chips;

/// <summary>Where a chip has the registers that work alike on all of InvenSense's, and the size of its FIFO.</summary>
internal sealed class InvenSenseMap(
    int userControl, int power1, int power2, int pinConfig, int fifoCount, int fifoData, int fifoBytes)
{
    public readonly int UserControl = userControl;
    public readonly int Power1 = power1;
    public readonly int Power2 = power2;
    public readonly int PinConfig = pinConfig;
    public readonly int FifoCount = fifoCount;
    public readonly int FifoData = fifoData;
    public readonly int FifoBytes = fifoBytes;
}
