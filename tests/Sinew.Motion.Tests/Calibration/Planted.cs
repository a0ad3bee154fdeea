using Sinew.Motion.Calibration;
using Sinew.Motion.Geometry;
using Sinew.Simulator.Handling;

namespace Sinew.Motion.Tests.Calibration;

/// <summary>A chip with known errors, and what it read in a hand.</summary>
internal sealed record Planted(ChipErrors Errors, RawImu Raw)
{
    public static Planted In(Func<Random, Hand> routine, int seed = 1, double rateHz = 50)
    {
        var random = new Random(seed);
        var errors = ChipErrors.Draw(random);
        return new(errors, errors.Record(routine(random), random, rateHz));
    }

    public static void Near(TriadModel truth, TriadFit? fit, double matrix, double bias)
    {
        Assert.True(fit?.Accepted is not null, string.Join('\n', fit?.Checks ?? []));
        Assert.InRange((fit!.Model!.Matrix * truth.Matrix.Inverse).OffIdentity, 0, matrix);
        Assert.InRange((truth.Matrix * (fit.Model.Bias - truth.Bias)).Length, 0, bias);
    }

    /// <summary>Asserts a refusal, and gives its advice.</summary>
    public static string Refusal(Fit? fit)
    {
        Assert.True(fit?.IsRefused, string.Join('\n', fit?.Checks ?? []));
        return fit!.Checks.First(check => check.Refuses).Advice;
    }

    public static Vec3[] Each(Vec3[]? readings, Func<Vec3, Vec3> change) => [.. readings!.Select(change)];
}
