namespace Sinew.Simulator.Bodies.Curves;

/// <summary>Smooth changes between two times, constant outside them.</summary>
internal static class Ease
{
    /// <summary>From 0 to 1 with a continuous rate: enough for a load.</summary>
    public static double Load(double timeS, double startS, double endS)
    {
        double u = Progress(timeS, startS, endS);
        return u * u * (3 - 2 * u);
    }

    /// <summary>From 0 to 1, at once and then ever more slowly.</summary>
    public static double Out(double timeS, double startS, double endS)
    {
        double u = Progress(timeS, startS, endS);
        return u * (2 - u);
    }

    /// <summary>From 0 to 1 with the least jerk and a continuous acceleration.</summary>
    public static double Step(double timeS, double startS, double endS)
    {
        double u = Progress(timeS, startS, endS);
        return u * u * u * (10 + u * (6 * u - 15));
    }

    /// <summary>From 0 to 1 and back with a continuous acceleration.</summary>
    public static double Bump(double timeS, double startS, double endS)
    {
        double u = Progress(timeS, startS, endS);
        double arch = 4 * u * (1 - u);
        return arch * arch * arch;
    }

    private static double Progress(double timeS, double startS, double endS) =>
        Math.Clamp((timeS - startS) / (endS - startS), 0, 1);
}
