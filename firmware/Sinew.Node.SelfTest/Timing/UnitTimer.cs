namespace Sinew.Node.SelfTest.Timing;

/// <summary>Times the unit of cost, <c>c = a * b + c</c> on float locals, with the loop around it taken off.</summary>
internal sealed class UnitTimer(ITimeSource time)
{
    private const int Iterations = 100;
    private const int UnitsPerIteration = 10;

    public readonly Stopwatch Watch = new(time);

    private readonly Stopwatch _emptyLoop = new(time);

    public float UnitUs => Watch.NetUs(_emptyLoop) / Watch.Laps / (Iterations * UnitsPerIteration);

    /// <summary>Gives the sum, so that no compiler can drop the work.</summary>
    public float RunLap(float a, float b)
    {
        float c = 0;
        Watch.Start();
        for (int i = 0; i < Iterations; i++)
        {
            c = a * b + c;
            c = a * b + c;
            c = a * b + c;
            c = a * b + c;
            c = a * b + c;
            c = a * b + c;
            c = a * b + c;
            c = a * b + c;
            c = a * b + c;
            c = a * b + c;
        }

        Watch.Stop();
        _emptyLoop.Start();
        for (int i = 0; i < Iterations; i++)
        {
        }

        _emptyLoop.Stop();
        return c;
    }
}
