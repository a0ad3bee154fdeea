using Sinew.Motion.Analysis;
using Sinew.Motion.Body;
using Sinew.Motion.Forces;
using Sinew.Motion.Signals;
using Sinew.Motion.Tests.Gait;

namespace Sinew.Motion.Tests.Forces;

public class CellScansTests
{
    private const int Ball = 9;
    private const int Arch = 6;

    private static readonly InsoleLayout Layout = InsoleLayout.SixteenPressures(Side.Left);

    [Theory]
    [InlineData(0, 20, 45)]
    [InlineData(0, 5, 11)]
    [InlineData(400, 5.3, 45)]
    [InlineData(400, 19.5, 41)]
    [InlineData(double.NaN, 7.3, 21)]
    public void A_cell_that_dies_midway_is_found_and_its_neighbours_stand_in(double stuckKpa, double fromS, double toS)
    {
        InsoleTrack sound = Scan(Layout, PressureKpa);

        InsoleTrack broken =
            Scan(Layout, (cell, atS) => cell == Ball && atS >= fromS && atS < toS ? stuckKpa : PressureKpa(cell, atS));

        Assert.Empty(sound.DeadCells);
        Assert.Equal([Ball], broken.DeadCells);
        Assert.All(sound.Loads.Zip(broken.Loads), pair => Assert.Equal(pair.First.ForceN, pair.Second.ForceN, 10.0));
    }

    [Fact]
    public void A_cell_that_one_step_spares_after_a_stand_is_not_dead()
    {
        double SparedKpa(int cell, double atS) =>
            atS is < 10 or >= 16 || (atS >= 15 && cell != Ball) ? PressureKpa(cell, atS) : 0;

        Assert.Empty(Scan(Layout, SparedKpa).DeadCells);
    }

    [Fact]
    public void Cell_forces_are_those_of_the_nearest_scan_with_dead_cells_filled()
    {
        InsoleTrack track =
            Scan(Layout, (cell, atS) => cell == Ball || atS == 40 ? double.NaN : PressureKpa(cell, atS));

        Assert.Same(Layout, track.Layout);
        Assert.Equal(track.Loads[3350].ForceN, track.CellForcesN(33.504)!.Sum(), 0.5);
        Assert.Equal(track.Loads[3351].ForceN, track.CellForcesN(33.506)!.Sum(), 0.5);
        Assert.InRange(track.CellForcesN(33.57)![Ball], 130, 160);
        Assert.All([-1.0, 40, 46], atS => Assert.Null(track.CellForcesN(atS)));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(20)]
    public void An_insole_that_feels_nothing_while_the_other_walks_has_no_load(double fromS)
    {
        InsoleTrack left = Scan(Layout, (cell, atS) => atS < fromS ? PressureKpa(cell, atS + 0.5) : 0);
        var right = new InsoleTrack(Side.Right, 0.27, left.TimeS, Scan(Layout, PressureKpa).Loads);

        TrialAnalysis analysis = new Trial("insoles") { Insoles = [left, right] }.Analyse();

        double[] leftN =
            analysis["forces"].Columns.FirstOrDefault(each => each.Name == "ground_force_z_l")?.Values.ToArray() ?? [];
        Assert.Equal(100 * fromS, leftN.Count(double.IsFinite), 60.0);
        Assert.All(analysis["forces"]["ground_force_z_r"], forceN => Assert.True(double.IsFinite(forceN)));
        Assert.Contains(analysis.Summary.Notes, note => note.Contains("insole_l felt nothing"));
    }

    [Fact]
    public void A_high_arch_that_never_touches_is_no_dead_cell()
    {
        double HighArchKpa(int cell, double atS) => PressureKpa(cell, atS) * (cell == Arch ? 0 : cell == 4 ? 0.1 : 1);

        Assert.Empty(Scan(Layout, HighArchKpa).DeadCells);
    }

    [Fact]
    public void Nor_is_the_heel_of_one_who_walks_on_the_toes() =>
        Assert.Empty(Scan(Layout, (cell, atS) => cell < 4 ? 0 : PressureKpa(cell, atS)).DeadCells);

    [Fact]
    public void A_cell_that_is_marked_as_dead_is_never_read()
    {
        InsoleLayout marked =
            Layout with { Cells = [.. Layout.Cells.Select((cell, index) => cell with { IsDead = index == Ball })] };

        InsoleTrack track = Scan(marked, (cell, _) => cell == Ball ? 900 : 50, scans: 5);

        Assert.Equal(Scan(Layout, (_, _) => 50, scans: 5).Loads[0].ForceN, track.Loads[0].ForceN, 1e-9);
    }

    [Fact]
    public void A_cell_at_the_end_of_its_range_is_flagged() => Assert.Equal(
        [SampleFlags.None, SampleFlags.Clipped],
        Scan(InsoleLayout.Standard(Side.Left, 0.26), (_, atS) => atS > 0 ? InsoleLayout.FullScaleCounts : 9, scans: 2)
            .Loads.Select(load => load.Flags));

    /// <summary>A hump of pressure that rolls from heel to toes once a second.</summary>
    private static double PressureKpa(int cell, double atS) =>
        120 * Math.Exp(-Math.Pow((Layout.Cells[cell].ForwardM - (atS % 1 * 0.7 - 0.2)) / 0.08, 2));

    private static InsoleTrack Scan(InsoleLayout layout, Func<int, double, double> reading, int scans = 4500)
    {
        var cells = new CellScans(Side.Left, layout, scans);
        for (int scan = 0; scan < scans; scan++)
        {
            cells.Add(scan / 100.0, layout, cell => reading(cell, scan / 100.0));
        }

        return cells.ToTrack()!;
    }
}
