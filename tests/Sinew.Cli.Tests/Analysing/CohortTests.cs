using Sinew.Cli.Analysing;
using Sinew.Files.Text;

namespace Sinew.Cli.Tests.Analysing;

public sealed class CohortTests : IDisposable
{
    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Rows_keep_the_order_of_the_inputs_and_each_input_is_counted_off()
    {
        string[] inputs = [.. Enumerable.Range(0, 6).Select(each => Still($"p{each}/pelvis.csv", seconds: 7 - each))];

        using var cli = new Cli(["analyze", .. inputs, "--out", _scratch["out"]]);

        Assert.Equal(0, cli.ExitCode);
        Assert.Equal([7, 6, 5, 4, 3, 2], Table()["duration"]);
        Assert.All(Enumerable.Range(1, 6), done => Assert.Contains($"[{done}/6] p", cli.Messages));
        Assert.True(File.Exists(_scratch["out/p3_pelvis/report.html"]));
    }

    [Fact]
    public void An_input_gets_the_same_results_in_a_cohort_as_alone()
    {
        (string first, string second) = (Still("a/pelvis.csv", 20), Still("a/trunk.csv", 30));

        Cli.Run("analyze", first, second, "--out", _scratch["out"]);
        Cli.Run("analyze", second, "--out", _scratch["alone"]);

        Assert.Contains(_scratch["alone/minutes.csv"], Directory.GetFiles(_scratch["alone"]));
        Assert.All(Directory.GetFiles(_scratch["alone"]), path =>
            Assert.Equal(File.ReadAllText(path), File.ReadAllText(_scratch[$"out/trunk/{Path.GetFileName(path)}"])));
    }

    [Fact]
    public void The_seconds_of_an_activity_have_a_column_apart_from_the_gait_figures()
    {
        string[] inputs = [Still("a/thigh_l.csv", 20), Still("b/thigh_l.csv", 30)];

        Cli.Run(["analyze", .. inputs, "--pose", inputs[0], "--out", _scratch["out"]]);

        Assert.Equal([20, 30], Table()["activity_stand"], (a, b) => Math.Abs(a - b) < 3);
        Assert.False(Table().Has("cycle_time"));
    }

    [Fact]
    public void A_bad_input_is_named_and_the_rest_are_analysed()
    {
        string junk = _scratch.Write("junk.sinew", "not a database, though long enough to be taken for one");

        using var cli = new Cli("analyze", junk, Still("hand.csv", 3), _scratch["none"], "--out", _scratch["out"]);

        Assert.Equal(2, cli.ExitCode);
        Assert.Contains("Passed over: junk, none.", cli.Messages);
        Assert.Equal([double.NaN, 3, double.NaN], Table()["duration"]);
        Assert.Contains("no Sinew recording", Table().Text("problem")[0]);
    }

    [Fact]
    public void After_Ctrl_C_the_table_says_which_inputs_were_not_reached()
    {
        using var messages = new StringWriter();

        int exitCode = SinewCommand.Run(
            ["analyze", Still("hand.csv", 3), Still("head.csv", 3), "--out", _scratch["out"]],
            new Terminal(TextWriter.Null, messages, IsInteractive: false),
            new CancellationToken(canceled: true));

        Assert.Equal(1, exitCode);
        Assert.All(Table().Text("problem"), problem => Assert.StartsWith("Stopped", problem));
        Assert.Equal(2, Table().RowCount);
    }

    [Fact]
    public void Wildcards_that_the_shell_left_are_filled_in()
    {
        string[] walks = [Still("p1/walk.csv", 1), Still("p2/walk.csv", 1)];
        Still("p3/run.csv", 1);

        Assert.Equal(
            walks.Select(Path.GetFullPath), CohortInputs.Matching(_scratch["p?/w*.csv"]).Select(Path.GetFullPath));
        Assert.Equal([_scratch["p?/*.txt"]], CohortInputs.Matching(_scratch["p?/*.txt"]));
    }

    [Fact]
    public void Namesakes_are_told_apart_by_their_folders_or_else_refused()
    {
        Assert.Equal(
            ["p1_day1_walk", "p2_day1_walk", "day2_walk", "run"],
            CohortInputs.Named(["p1/day1/walk", "p2/day1/walk", "p2/day2/walk", "p2/run"]).Select(input => input.Name));
        Assert.Throws<Motion.InputException>(() => CohortInputs.Named(["p1/walk.csv", "p1/walk.sinew"]));
    }

    [Fact]
    public void An_input_given_twice_is_analysed_once()
    {
        using var cli = new Cli(
            "analyze", Still("hand.csv", 3), Still("head.csv", 4), _scratch["./hand.csv"], "--out", _scratch["out"]);

        Assert.Equal(0, cli.ExitCode);
        Assert.Equal([3, 4], Table()["duration"]);
        Assert.Contains("hand.csv was given more than once", cli.Messages);
    }

    [Fact]
    public void Inputs_that_do_not_fit_in_memory_together_take_turns()
    {
        var memory = new MemoryShare(budgetBytes: 100);
        int running = 0;

        int[] together = [.. Enumerable.Range(0, 8).AsParallel().WithDegreeOfParallelism(4).Select(each =>
            memory.Holding(each % 2 == 0 ? 60 : 150, () =>
            {
                Interlocked.Increment(ref running);
                Thread.Sleep(10);
                return Interlocked.Decrement(ref running) + 1;
            }))];

        Assert.Equal(Enumerable.Repeat(1, 8), together);
    }

    private NumberTable Table() => NumberTable.Read(_scratch["out/inputs.csv"], "input", ["input", "problem"]);

    private string Still(string name, int seconds) => _scratch.Write(name, string.Join(
        '\n', Enumerable.Range(0, (50 * seconds) + 1).Select(row => $"{2 * row}e-2,0,0,9.81").Prepend("t,ax,ay,az")));
}
