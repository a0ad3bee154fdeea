namespace Sinew.Node.Hardware;

public interface IAdcChannel
{
    /// <summary>Raw counts, 0 to 4095.</summary>
    int Read();
}
