using Sinew.Core.Calibration;
using Sinew.Motion.Calibration;
using Sinew.Motion.Calibration.Insoles;
using Sinew.Motion.Forces;
using Sinew.Motion.Nodes;

namespace Sinew.Cli.Calibrating;

/// <summary>A finished calibration, of whatever kind.</summary>
/// <param name="Changed">The nodes that have new values, with them. What was refused keeps its old ones.</param>
internal sealed record Outcome(string Method, IReadOnlyList<Fit> Fits, IReadOnlyList<NodePlacement> Changed)
{
    public IReadOnlyList<string> Notes { get; init; } = [];

    public Grade Grade => Fits.Max(fit => fit.Grade);

    public static Outcome OfImu(RawImu raw, Request request)
    {
        ImuResult result = request.Calibrator.Calibrate(raw);
        return new(Request.NameOf(result.Method), result.Fits,
        [
            .. from node in request.Nodes
               where result.Usable.Count > 0
               select node with { Calibration = result.Over(node.Calibration ?? ImuCalibration.Identity()) },
        ])
        {
            Notes = result.Notes,
        };
    }

    public static Outcome OfCells(IReadOnlyList<CellFit> fits, Request request)
    {
        Dictionary<int, double[]> cubics = fits.Where(fit => !fit.IsRefused).ToDictionary(f => f.Cell, f => f.CubicN!);
        InsoleCell Newest(InsoleCell cell, int index) => cubics.TryGetValue(index, out double[]? cubicN)
            ? cell with { CubicN = [.. cubicN.Select(Rounded)] }
            : cell;
        return new(Request.Cells, fits,
        [
            .. from node in request.Nodes
               where cubics.Count > 0
               select node with { Insole = node.Insole! with { Cells = [.. node.Insole.Cells.Select(Newest)] } },
        ]);
    }

    /// <param name="loads">One insole's or a pair's, in the order of the request's nodes.</param>
    public static Outcome OfWeight(IReadOnlyList<CellLoad> loads, Request request)
    {
        IReadOnlyList<ScaleFit> fits = loads is [var left, var right]
            ? WeightScale.Shifts(left, right, request.WeightN)
            : [WeightScale.OneLeg(loads[0], request.WeightN)];

        // A pair's scales are found together, so neither is taken without the other.
        return new(Request.Weight, fits, fits.Any(fit => fit.IsRefused) ? [] :
        [
            .. request.Nodes.Zip(fits, (node, fit) =>
                node with { Insole = node.Insole! with { Scale = Rounded(fit.Scale!.Value) } }),
        ]);
    }

    // The kit file rounds what it writes, and the node should hold the very same numbers.
    private static double Rounded(double value) => Math.Round(value, 4);
}
