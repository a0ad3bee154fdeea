using Sinew.Motion.Orientation.Smoothing;

namespace Sinew.Validation.Orientation;

/// <summary>The smoother's errors as shares of offline VQF's, with its defaults and with other settings.</summary>
internal sealed class SmootherTable : IAccuracyTable
{
    private const string Peer = "vqf_offline";

    public string Name => "smoother";

    public void Print(Request request, TextWriter output)
    {
        if (!request.Wants(new SmootherMethod().Name))
        {
            return;
        }

        OrientationTrial[] trials = OrientationTrial.ReadAll(request.Folder("orientation"));
        var validation = CrossValidation.Of<SmootherSettings>(trials, settings => new SmootherMethod(settings), Peer);
        List<(string Name, Func<OrientationTrial, OrientationError> Score)> rows =
        [
            ("defaults", validation.DefaultScore),
            ("each rounded to a power of ten", trial => validation.Score(validation.Start, trial)),
        ];
        if (request.CrossValidate)
        {
            rows.Add(("cross-validated", validation.HeldOutScore));
            validation.PrintTunings("Smoother", output);
        }

        IGrouping<string, OrientationTrial>[] groups =
            [.. trials.GroupBy(trial => trial.DataSet), .. trials.GroupBy(_ => "all")];
        output.WriteTable(
            "Smoother: mean total / inclination error as a share of offline VQF's",
            ["Settings", .. groups.Select(group => $"{group.Key} ({group.Count()})")],
            rows.Select(row => groups.Select(group => Shares(group, row.Score)).Prepend(row.Name)));
    }

    private static string Shares(IEnumerable<OrientationTrial> trials, Func<OrientationTrial, OrientationError> score)
    {
        var ours = OrientationError.Mean(trials.Select(score));
        var theirs = OrientationError.Mean(trials.Select(trial => trial.Peers[Peer]));
        return $"{ours.Total / theirs.Total:F2} / {ours.Inclination / theirs.Inclination:F2}";
    }
}
