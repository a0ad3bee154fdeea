using Sinew.Motion.Nodes;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace Sinew.Cli.Calibrating;

/// <summary>Keeps a guide going, and shows what it says: in place on a terminal, and line by line in a log.</summary>
internal sealed class GuideView(Guide guide, IBench bench, IReadOnlyList<NodePlacement> nodes, Terminal terminal)
{
    private const double LookPeriodS = 0.3;
    private const double LogPeriodS = 1;
    private const int BarWidth = 24;

    /// <summary>Goes on until the guide has enough or the user ends it. Null if a node was never heard.</summary>
    public static Outcome? Lead(Request request, IBench bench, Terminal terminal, Func<bool> isEnded)
    {
        Guide guide = request.Nodes[0].Insole is null ? new ImuGuide(bench, request) : new WeightGuide(bench, request);
        return new GuideView(guide, bench, request.Nodes, terminal).Watch(isEnded) ? guide.Conclude() : null;
    }

    private bool Watch(Func<bool> isEnded)
    {
        IAnsiConsole console = terminal.ConsoleOn(terminal.Messages);
        bench.Wait();
        console.WriteLine(guide.Introduction);
        return console.Profile.Capabilities.Ansi
            ? console.Live(Text.Empty).Start(screen => Run(isEnded, prompt => screen.UpdateTarget(Screen(prompt))))
            : Run(isEnded, Logger());
    }

    private static Rows Screen(Prompt prompt)
    {
        Grid bars = new Grid().AddColumns(3);
        foreach (Goal goal in prompt.Goals)
        {
            int filled = Math.Clamp(BarWidth * goal.Done / goal.Wanted, 0, BarWidth);
            (string done, string left) = (new('█', filled), new('░', BarWidth - filled));
            bars.AddRow(
                goal.Name.EscapeMarkup(),
                $"[{(goal.IsMet ? "green" : "yellow")}]{done}[/][grey]{left}[/]",
                goal.Count);
        }

        IRenderable next = new Text(prompt.Next, new Style(decoration: Decoration.Bold));
        return new Rows(bars, next);
    }

    private bool Run(Func<bool> isEnded, Action<Prompt> show)
    {
        HashSet<long> heard = [];
        for (double lookedS = double.NegativeInfinity; !isEnded(); bench.Wait())
        {
            if (bench.NowS - lookedS < LookPeriodS)
            {
                continue;
            }

            NodePlacement[] silent = [.. nodes.Where(node => !bench.IsStreaming(node))];
            heard.UnionWith(nodes.Except(silent).Select(node => node.Id));
            Prompt prompt = silent is [var first, ..]
                ? new($"Waiting for {first.Name}. Is it switched on, and in range?", [])
                : guide.Look();
            show(prompt.IsDone ? prompt with { Next = "That is enough." } : prompt);
            lookedS = bench.NowS;
            if (prompt.IsDone)
            {
                break;
            }
        }

        return heard.Count == nodes.Count;
    }

    /// <summary>Writes a line when the instruction changes, and at most once a second for progress alone.</summary>
    private Action<Prompt> Logger()
    {
        (string Next, string Goals, double AtS) logged = ("", "", 0);
        return prompt =>
        {
            string goals = string.Concat(prompt.Goals.Select(goal => $"{goal.Name}: {goal.Count}. "));
            if (prompt.Next != logged.Next || (goals != logged.Goals && bench.NowS - logged.AtS >= LogPeriodS))
            {
                logged = (prompt.Next, goals, bench.NowS);
                terminal.Say($"{logged.AtS,5:F0} s  {goals}{prompt.Next}");
            }
        };
    }
}
