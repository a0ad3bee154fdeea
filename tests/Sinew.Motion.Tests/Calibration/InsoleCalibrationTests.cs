using Sinew.Motion.Body;
using Sinew.Motion.Calibration;
using Sinew.Motion.Calibration.Insoles;
using Sinew.Motion.Forces;
using Sinew.Simulator.Handling;
using static Sinew.Motion.Tests.Calibration.Planted;

namespace Sinew.Motion.Tests.Calibration;

public class InsoleCalibrationTests
{
    private const double WeightN = 700;

    private readonly LoadedInsole _left = Insole(1), _right = Insole(2);

    [Fact]
    public void Each_pressed_cell_gets_its_own_curve()
    {
        InsoleScans scans = _left.Pressed();

        IReadOnlyList<CellFit> fits = CellCurves.Fit(scans.Counts, scans.ForceN!);

        Assert.Equal(Enumerable.Range(0, 24), fits.Where(fit => fit.Grade == Grade.Good).Select(fit => fit.Cell));
        Assert.All(fits, fit => Assert.All((double[])[0, 0.1, 0.5, 0.9], reading => Assert.Equal(
            _left.Truth.Cells[fit.Cell].ForceN(reading), new InsoleCell(0, 0, fit.CubicN!).ForceN(reading), 0.5)));
    }

    [Fact]
    public void A_cell_that_is_pressed_only_lightly_is_refused()
    {
        InsoleScans scans = _left.Pressed(share: 0.25);

        Assert.Contains("Load the cell", Refusal(CellCurves.Fit(scans.Counts, scans.ForceN!)[0]));
    }

    [Fact]
    public void A_force_that_lags_the_readings_is_refused()
    {
        InsoleScans scans = _left.Pressed();

        Assert.Contains("scatter", Refusal(CellCurves.Fit(scans.Counts[12..], scans.ForceN![..^12])[3]));
    }

    [Fact]
    public void One_leg_stance_gives_the_scale()
    {
        ScaleFit fit = WeightScale.OneLeg(Load(_left, LoadedInsole.LeftShare), WeightN);

        Assert.Equal(Grade.Good, fit.Grade);
        Assert.Equal(_left.Truth.Scale, fit.Scale!.Value, 0.02);
    }

    [Fact]
    public void One_steady_load_might_be_half_the_weight_and_is_only_fair() =>
        Assert.Equal(Grade.Fair, WeightScale.OneLeg(Load(_left, _ => 1), WeightN).Grade);

    [Fact]
    public void Walking_or_an_empty_shoe_is_no_stance() => Assert.All(
        (Func<double, double>[])[atS => Math.Max(0, Math.Sin(6 * atS)), _ => 0],
        share => Assert.Contains("this leg alone", Refusal(WeightScale.OneLeg(Load(_left, share), WeightN))));

    [Fact]
    public void Shifts_from_side_to_side_give_both_scales()
    {
        IReadOnlyList<ScaleFit> fits = Shifts(atS => 0.5 + 0.4 * Math.Sin(atS));

        Assert.All(fits, fit => Assert.Equal(Grade.Good, fit.Grade));
        Assert.Equal(_left.Truth.Scale, fits[0].Scale!.Value, 0.01);
        Assert.Equal(_right.Truth.Scale, fits[1].Scale!.Value, 0.01);
    }

    [Fact]
    public void Standing_evenly_cannot_tell_the_two_scales_apart() =>
        Assert.All(Shifts(_ => 0.5), fit => Assert.Contains("Shift your weight", Refusal(fit)));

    private static LoadedInsole Insole(int seed) =>
        new(LoadedInsole.Bent(InsoleLayout.Standard(Side.Left, 0.26), new Random(seed)), new Random(seed));

    private static CellLoad Load(LoadedInsole insole, Func<double, double> share) =>
        insole.Standing(atS => WeightN * share(atS), 14).LoadBy(insole.Truth, "insole");

    private IReadOnlyList<ScaleFit> Shifts(Func<double, double> leftShare) =>
        WeightScale.Shifts(Load(_left, leftShare), Load(_right, atS => 1 - leftShare(atS)), WeightN);
}
