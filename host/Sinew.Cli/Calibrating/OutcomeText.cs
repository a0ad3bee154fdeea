using Sinew.Files.Text;
using Sinew.Motion.Calibration;
using Sinew.Motion.Geometry;

namespace Sinew.Cli.Calibrating;

/// <summary>An outcome for people to read, and for programs.</summary>
internal static class OutcomeText
{
    public static void Print(Outcome outcome, Terminal terminal, bool asJson)
    {
        terminal.Output.Write(asJson ? ForPrograms(outcome) : ForPeople(outcome));
        Advice(outcome).Concat(outcome.Notes).ToList().ForEach(terminal.Say);
    }

    private static string ForPeople(Outcome outcome) => string.Join(
        Environment.NewLine,
        [$"Method: {outcome.Method}. Grade: {Name(outcome.Grade)}.", .. outcome.Fits.SelectMany(Lines), ""]);

    /// <summary>The models are in single precision, as a node holds them. A refused fit gives none.</summary>
    private static string ForPrograms(Outcome outcome) => Json.ToText(new
    {
        outcome.Method,
        Grade = Name(outcome.Grade),
        Fits = outcome.Fits.Select(fit => new
        {
            fit.Sensor,
            Grade = Name(fit.Grade),
            Matrix = (fit as TriadFit)?.Accepted?.ToCalibration().Parameters()[..9],
            Bias = (fit as TriadFit)?.Accepted?.ToCalibration().Parameters()[9..],
            CubicN = fit.IsRefused ? null : (fit as CellFit)?.CubicN,
            Scale = fit.IsRefused ? null : (fit as ScaleFit)?.Scale,
            Checks = fit.Checks.Select(check => new
            {
                check.Name,
                Value = double.IsFinite(check.Value) ? check.Value : (double?)null,
                check.Unit,
                Grade = Name(check.Grade),
                Advice = check.Grade == Grade.Good ? null : check.Advice,
            }),
            fit.Notes,
        }),
    });

    /// <summary>For each fit that is not good, the advice of its first check with that grade.</summary>
    private static IEnumerable<string> Advice(Outcome outcome) =>
        from fit in outcome.Fits
        where fit.Grade != Grade.Good
        let worst = fit.Checks.First(check => check.Grade == fit.Grade)
        group fit.Sensor by (fit.IsRefused, worst.Advice) into same
        orderby same.Key.IsRefused descending
        select $"{(same.Key.IsRefused ? "Refused" : "Only fair")}: {string.Join(", ", same)}. {same.Key.Advice}";

    private static string Name(Grade grade) => grade.ToString().ToLowerInvariant();

    private static IEnumerable<string> Lines(Fit fit) =>
    [
        "",
        $"{fit.Sensor}: {Name(fit.Grade)}",
        .. (fit.IsRefused ? [] : Values(fit)).Concat(fit.Checks.Select(Line)).Concat(fit.Notes)
            .Select(line => $"  {line}"),
    ];

    private static string[] Values(Fit fit) => fit switch
    {
        TriadFit { Model: { } model } =>
        [
            Row("matrix", model.Matrix.RowX), Row("", model.Matrix.RowY), Row("", model.Matrix.RowZ),
            Row("bias", model.Bias),
        ],
        CellFit { CubicN: { } cubicN } => [$"cubic_n {string.Concat(cubicN.Select(k => $"{k,11:F3}"))}"],
        ScaleFit { Scale: { } scale } => [$"scale {scale:F3}"],
        _ => [],
    };

    private static string Row(string label, Vec3 v) => $"{label,-6}{v.X,14:G6}{v.Y,14:G6}{v.Z,14:G6}";

    private static string Line(Check check)
    {
        string value = !double.IsFinite(check.Value) ? "unknown"
            : Math.Abs(check.Value) >= 100 ? $"{check.Value:F0} {check.Unit}"
            : Math.Abs(check.Value) >= 0.1 ? $"{check.Value:G3} {check.Unit}"
            : $"{check.Value:0.####} {check.Unit}";
        string limit = check.Grade == Grade.Good ? ""
            : $" ({(check.Refuses ? "needs" : "good is")} {(check.MoreIsBetter ? "at least" : "at most")} "
                + $"{(check.Refuses ? check.Fair : check.Good)})";
        return $"{check.Name,-37}{value,-14}{Name(check.Grade)}{limit}";
    }
}
