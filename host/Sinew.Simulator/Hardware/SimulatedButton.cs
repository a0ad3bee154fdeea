using Sinew.Node.Hardware;

namespace Sinew.Simulator.Hardware;

/// <summary>A push button whose contact bounces as it closes and as it opens, for longer than most do.</summary>
internal sealed class SimulatedButton
{
    // An odd number of changes, which span more than one of the node's rounds.
    private static readonly double[] BounceS = [0, 0.001, 0.003, 0.008, 0.015, 0.024, 0.035];

    private readonly PriorityQueue<bool, double> _changes = new();

    /// <summary>The running firmware's, if it watches the pin.</summary>
    internal Contact? Contact { get; set; }

    /// <param name="atS">On the scene's clock.</param>
    public void Press(double atS, double heldS = 0.2)
    {
        foreach ((int index, double afterS) in BounceS.Index())
        {
            _changes.Enqueue(index % 2 == 0, atS + Math.Min(1, heldS / (2 * BounceS[^1])) * afterS);
            _changes.Enqueue(index % 2 != 0, atS + heldS + afterS);
        }
    }

    /// <summary>Raises the interrupts that are due.</summary>
    internal void RunUntil(double nowS)
    {
        while (_changes.TryPeek(out bool isClosed, out double atS) && atS <= nowS)
        {
            _changes.Dequeue();
            Contact?.Report(isClosed);
        }
    }
}
