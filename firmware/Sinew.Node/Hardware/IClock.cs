namespace Sinew.Node.Hardware;

public interface IClock
{
    /// <summary>Microseconds since boot, by the board's crystal.</summary>
    long NowUs();

    /// <summary>Wakes on the first 10 ms tick of the scheduler after this time has passed.</summary>
    void Sleep(int milliseconds);

    /// <summary>Waits for less than a tick, holding the processor.</summary>
    void Spin(int microseconds);
}
