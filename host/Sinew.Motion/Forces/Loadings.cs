namespace Sinew.Motion.Forces;

internal static class Loadings
{
    /// <summary>How often a force goes from under one level to over another.</summary>
    public static int Rises(this IEnumerable<double> forcesN, double lowN, double highN)
    {
        (int count, bool isLow) = (0, false);
        foreach (double forceN in forcesN)
        {
            count += isLow && forceN > highN ? 1 : 0;
            isLow = forceN < lowN || (isLow && !(forceN > highN));
        }

        return count;
    }
}
