namespace Sinew.Node.SelfTest.Input;

/// <summary>What happens to the IMU node and when, in microseconds since it was switched on.</summary>
internal static class Script
{
    public const long SettledUs = 2_500_000;
    public const long SwingStartUs = 4_000_000;
    public const long MagnetStartUs = 8_000_000;
    public const long MagnetEndUs = 10_000_000;

    /// <summary>A blow that drives the accelerometer to the end of its range, one way and then the other.</summary>
    public const long KnockUs = 11_000_000;

    public const long SwingEndUs = 14_000_000;

    /// <summary>The loop is held up, as by Wi-Fi or the garbage collector, until the FIFO is nearly full.</summary>
    public const long StallStartUs = 16_500_000;

    public const long StallEndUs = StallStartUs + 370_000;

    /// <summary>The loop is held up until the FIFO has overflowed.</summary>
    public const long OverflowStartUs = 18_000_000;

    public const long OverflowEndUs = OverflowStartUs + 600_000;
    public const long EndUs = 20_000_000;
}
