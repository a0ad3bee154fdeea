namespace Sinew.Motion.Orientation.Smoothing;

/// <summary>A track's samples, the blocks they make, and which of those are at rest.</summary>
internal sealed class DividedTrack
{
    /// <summary>Movement beyond this long mostly repeats itself.</summary>
    private const double NovelS = 180;

    public DividedTrack(Readings readings)
    {
        Readings = readings;
        Blocks = Block.Divide(readings);
        Rest = new Rest(Blocks);
        double movingS = Blocks.Where((block, index) => !block.IsGap && !Rest[index]).Sum(block => block.DurationS);
        PriorScale = Math.Sqrt(NovelS / Math.Max(movingS, NovelS));
    }

    public Readings Readings { get; }

    public Block[] Blocks { get; }

    public Rest Rest { get; }

    /// <summary>
    /// Narrows the priors of the sensor's constant errors in a long recording. The model's own errors repeat with
    /// every stride, and an hour of them would otherwise pass for overwhelming evidence.
    /// </summary>
    public double PriorScale { get; }
}
