using Sinew.Files.Disk;
using Sinew.Motion;
using Sinew.Motion.Analysis;
using Sinew.Motion.Body;
using Sinew.Motion.Geometry;
using Sinew.Motion.Signals;
using static System.FormattableString;

namespace Sinew.Files.Export;

/// <summary>Writes joint centres, angles, forces, moments, ground reactions and events as C3D.</summary>
public static class C3dExport
{
    private const double MmPerM = 1000, PlatformMarginMm = 200;
    private const int MostAnalogsPerFrame = 20;

    /// <summary>Writes a trial with the analysis that was made of it.</summary>
    public static Exported Write(Trial trial, TrialAnalysis analysis, ExportTarget target)
    {
        var body = new AnalysedBody(trial, analysis);
        if (body.TimeS.Length == 0)
        {
            throw new InputException(
                $"C3D needs positions, ground forces or joint angles, and {trial.Name} has none: {body.WhyNoAngles}. "
                + "--to csv or --to sto writes any sensor.");
        }

        EvenGrid grid = EvenGrid.Over([body.TimeS], target.ResampleHz);
        GroundLoad[] loads = GroundLoad.Of(body);

        // Force plates keep their higher rate. Readers divide the two rates, which is safe only for whole numbers.
        int perFrame = loads.Length == 0 || target.ResampleHz is not null || !double.IsInteger(grid.RateHz) ? 1
            : Math.Clamp(
                (int)Math.Round(EvenGrid.Over([loads[0].TimeS]).RateHz / grid.RateHz), 1, MostAnalogsPerFrame);
        var analogGrid = new EvenGrid(grid.StartS, grid.RateHz * perFrame, grid.Count * perFrame);
        var gaps = new FilledGaps(analogGrid);
        (List<C3dAnalog> analogs, List<C3dPlatform> platforms) = ([], []);
        foreach (GroundLoad load in loads)
        {
            AddChannels(load.Onto(analogGrid).Filled(gaps), analogs, platforms);
        }

        C3dEvent[] events = [.. EventsOf(body, grid)];
        var file = new C3dFile(grid, new C3dPoints(body, grid).With(loads))
        {
            AnalogsPerFrame = perFrame,
            Analogs = analogs,
            Platforms = platforms,
            Events = [.. events.Take(C3dParameters.MostEntries).OrderBy(each => each.AtS)],
        };
        using DraftFiles drafts = target.NewDrafts();
        drafts.Write(target.Path, file.Write);
        return Exported.Commit(drafts,
        [
            Invariant($"It has {grid.Count} frames at {grid.RateHz} Hz, from t = {grid.StartS:0.######} s."),
            .. GroundLoad.Notes(loads), .. gaps.Notes("zero in the analog channels"),
            .. events.Length > file.Events.Count
                ? [Invariant($"C3D holds {file.Events.Count} of the {events.Length} events; analyze writes them all.")]
                : Array.Empty<string>(),
        ]);
    }

    /// <summary>A foot whose place is known gets a platform as large as the ground that it covers.</summary>
    private static void AddChannels(GroundLoad load, List<C3dAnalog> analogs, List<C3dPlatform> platforms)
    {
        void Add(string name, string unit, Func<int, Vec3> at) => analogs.AddRange("xyz".Select((letter, axis) =>
            new C3dAnalog($"{name}_{letter}{load.Side.Suffix()}", unit, sample => at(sample)[axis])));

        int firstChannel = analogs.Count;
        Add("ground_force", "N", sample => load.ForceN[sample]);
        if (load.CentreM is { } centreM)
        {
            var leastM = new Vec3(centreM.Min(at => at.X), centreM.Min(at => at.Y), centreM.Average(at => at.Z));
            var mostM = new Vec3(centreM.Max(at => at.X), centreM.Max(at => at.Y), leastM.Z);
            Vec3 middleM = (leastM + mostM) / 2;
            Add("ground_moment", "Nmm", sample =>
                ((centreM[sample] - middleM).Cross(load.ForceN[sample]) + load.FreeMomentNm[sample]) * MmPerM);
            platforms.Add(
                new(firstChannel, middleM * MmPerM, (mostM - middleM) * MmPerM + new Vec3(1, 1, 0) * PlatformMarginMm));
        }
    }

    /// <summary>Marks first, since a long walk has more steps than the file has room for.</summary>
    private static IEnumerable<C3dEvent> EventsOf(AnalysedBody body, EvenGrid grid)
    {
        const string General = "General";
        IEnumerable<C3dEvent> Steps(string column, string label, int iconId) =>
            body.Analysis.List("strides") is not { } strides ? [] : strides[column].Zip(
                strides.Words("foot").Select(foot => foot switch { "l" => "Left", "r" => "Right", _ => General }),
                (atS, context) => new C3dEvent(atS - grid.StartS, context, label, IconId: iconId));
        IEnumerable<C3dEvent> steps = Steps("initial_contact", "Foot Strike", 1)
            .Concat(Steps("previous_initial_contact", "Foot Strike", 1)).Concat(Steps("toe_off", "Foot Off", 2));
        return body.Analysis.Summary.Marks
            .Select(mark => new C3dEvent(mark.StartS - grid.StartS, General, mark.Text, mark.Sensor ?? ""))
            .Concat(steps.Distinct().OrderBy(step => step.AtS))
            .Where(each => each.AtS >= 0 && each.AtS <= grid.Count / grid.RateHz);
    }
}
