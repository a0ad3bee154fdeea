using Sinew.Files.Results;
using Sinew.Motion;
using Sinew.Motion.Analysis;
using Sinew.Motion.Orientation;

namespace Sinew.Cli.Tests;

public sealed class LongWorkTests : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    private readonly ScratchFolder _scratch = new();
    private readonly StringWriter _messages = new();

    public void Dispose()
    {
        _scratch.Dispose();
        _messages.Dispose();
    }

    [Fact]
    public void Ctrl_C_does_not_wait_for_the_work_and_keeps_the_earlier_results_whole()
    {
        _scratch.Write("summary.json", "earlier");
        using var stop = new CancellationTokenSource();
        var released = new TaskCompletionSource<string>();
        string Stuck()
        {
            stop.Cancel();
            return released.Task.WaitAsync(Patience).GetAwaiter().GetResult();
        }

        Assert.ThrowsAny<OperationCanceledException>(() => LongWork.Run(Terminal(false), work =>
        {
            TrialAnalysis empty = TrialAnalysis.Of(new Trial("none"), OrientationMethods.Default);
            ResultFolder.Write(_scratch.Root, empty, [("report.html", Stuck)], work.Stop);
            return true;
        }, stop.Token));

        Assert.Equal(["earlier"], Directory.GetFiles(_scratch.Root).Select(File.ReadAllText));
        released.SetResult("");
    }

    [Fact]
    public void On_a_terminal_the_step_is_shown_on_one_line_that_is_wiped_at_the_end()
    {
        bool wasShown = LongWork.Run(Terminal(true), work =>
        {
            work.Report("Counting");
            return SpinWait.SpinUntil(() => _messages.GetStringBuilder().Length > 0, Patience);
        }, CancellationToken.None);

        Assert.True(wasShown);
        Assert.Matches(@"^(\r\d:\d\d  Counting\r)+\r {14}\r$", _messages.ToString());
    }

    private Terminal Terminal(bool isInteractive) => new(TextWriter.Null, _messages, isInteractive);
}
