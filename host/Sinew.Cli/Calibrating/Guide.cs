using Sinew.Motion.Calibration;

namespace Sinew.Cli.Calibrating;

/// <summary>One thing that a procedure has to gather.</summary>
internal sealed record Goal(string Name, int Done, int Wanted)
{
    public bool IsMet => Done >= Wanted;

    public string Count => IsMet ? $"{Done}, enough" : $"{Done} of {Wanted}";
}

/// <summary>What the user is shown.</summary>
/// <param name="Next">What to do now.</param>
internal sealed record Prompt(string Next, IReadOnlyList<Goal> Goals)
{
    public bool IsDone { get; init; }
}

/// <summary>Leads the user through one procedure, from what the nodes have sent so far.</summary>
internal abstract class Guide
{
    /// <summary>The whole procedure, said once at the start.</summary>
    public abstract string Introduction { get; }

    public abstract Prompt Look();

    public abstract Outcome Conclude();

    /// <summary>Whether a check is not good, and more of the procedure can mend it.</summary>
    protected static bool WantsMore(Outcome outcome) => outcome.Fits.SelectMany(fit => fit.Checks)
        .Any(check => check.Grade != Grade.Good && check.ImprovesWithMore);
}
