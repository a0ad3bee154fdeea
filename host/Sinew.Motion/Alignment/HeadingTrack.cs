namespace Sinew.Motion.Alignment;

/// <summary>
/// A turn about the vertical that changes with time: linearly between its points, and not at all beyond them.
/// </summary>
/// <param name="timeS">At least one, rising.</param>
internal sealed class HeadingTrack(double[] timeS, double[] turnRad)
{
    public static HeadingTrack Constant(double turnRad) => new([0], [turnRad]);

    public double At(double atS)
    {
        int found = Array.BinarySearch(timeS, atS);
        int after = found < 0 ? ~found : found;
        if (after == 0 || after == timeS.Length)
        {
            return turnRad[Math.Min(after, timeS.Length - 1)];
        }

        double changeRad = Math.IEEERemainder(turnRad[after] - turnRad[after - 1], 2 * Math.PI);
        return turnRad[after - 1] + changeRad * (atS - timeS[after - 1]) / (timeS[after] - timeS[after - 1]);
    }
}
