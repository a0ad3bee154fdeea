using Sinew.Motion.Body;
using Sinew.Motion.Signals;
using static System.FormattableString;
using static Sinew.Motion.Body.WearerDetails;

namespace Sinew.Motion;

/// <summary>Refuses a trial that a caller put together wrongly. Those that Sinew reads have passed as much.</summary>
internal static class TrialChecks
{
    public static void Require(Trial trial)
    {
        if (trial.Wearer is not { MassKg: null or (>= LeastMassKg and <= MostMassKg) }
            or not { HeightM: null or (>= LeastHeightM and <= MostHeightM) })
        {
            throw new InputException(
                Invariant($"The wearer's mass must be from {LeastMassKg} to {MostMassKg} kilograms, ")
                + Invariant($"and the height from {LeastHeightM} to {MostHeightM} metres."));
        }

        RequireRows(trial);
        if (trial.Sensors.Count == 0)
        {
            throw new InputException($"{trial.Name} holds no samples.");
        }

        if (trial.Imus.CountBy(track => track.Segment?.Name ?? track.Name).FirstOrDefault(each => each.Value > 1).Key
            is { } repeated)
        {
            throw new InputException($"{trial.Name} has two tracks named {repeated}; give each its own name.");
        }
    }

    /// <summary>Each track's times are in order, with a reading for each.</summary>
    public static void RequireRows(Trial trial)
    {
        foreach (ImuTrack track in trial.Imus)
        {
            Require(track);
        }

        foreach (var insole in trial.Insoles)
        {
            RequireRows(new Segment(BodyPart.Insole, insole.Side).Name, insole.TimeS, insole.Loads.Length);
        }

        foreach (var plate in trial.Plates)
        {
            RequireRows("A force plate", plate.TimeS, plate.Loads.Length);
        }

        foreach (var (segment, captured) in trial.Capture?.Segments.AsEnumerable() ?? [])
        {
            RequireRows(segment.Name, trial.Capture!.TimeS, captured.OriginM.Length, captured.ToWorld.Length);
        }
    }

    public static void Require(ImuTrack track) => RequireRows(
        track.Name, track.TimeS, track.GyroRadPerS?.Count, track.AccelMps2?.Count, track.MagUt?.Count,
        track.DeviceOrientation?.Count, track.Flags?.Length);

    private static void RequireRows(string name, double[] timeS, params int?[] lengths)
    {
        if (lengths.FirstOrDefault(length => length is not null && length != timeS.Length) is { } odd)
        {
            throw new InputException(
                $"{name} has {timeS.Length} times but {odd} readings in a channel; give one for each time.");
        }

        for (int row = 0; row < timeS.Length; row++)
        {
            if (!double.IsFinite(timeS[row]) || (row > 0 && timeS[row] < timeS[row - 1]))
            {
                throw new InputException(Invariant(
                    $"{name} has the time {timeS[row]} at index {row}; times must be finite and never fall."));
            }
        }
    }
}
