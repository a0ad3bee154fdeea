using Sinew.Cli.Alarms;
using Sinew.Cli.Nodes;
using Sinew.Motion.Body;
using Sinew.Motion.Results;
using Sinew.Receiver;
using Spectre.Console;
using IRenderable = Spectre.Console.Rendering.IRenderable;

namespace Sinew.Cli.Recording;

/// <summary>A recorder's state in words. Colour only repeats what the words say.</summary>
internal sealed class RecorderStatus(KitRecorder recorder)
{
    private const double FirstPacketPatienceS = 2;

    // About two hours of a full-body kit.
    private const long LowDiskBytes = 600_000_000;

    private static readonly Style Loud = new(Color.White, Color.Red, Decoration.Bold);

    private IEnumerable<NodeLink> Links => recorder.Reception.Nodes.Values;

    private IEnumerable<NodeLink> Streaming => Links.Where(link => StateOf(link) == NodeState.Streaming);

    /// <summary>All that an operator must hear of at once. It changes only when something has happened.</summary>
    public string News() => string.Join(' ', AlarmWords.Lines(recorder.Alarm)
        .Append(Headline())
        .Concat(Links
            .Where(link => Troubles(link).Any())
            .Select(link => $"{link.Placement.Name}: {string.Join(", ", Troubles(link))}."))
        .Concat(Faults())
        .Concat(Episodes()));

    /// <summary>What is wrong beyond any one node, worst first.</summary>
    public IEnumerable<string> Faults() => [.. DiskTrouble(), .. DetectorWarning(), .. recorder.Body.Warnings];

    /// <summary>What the detectors see now, and have seen.</summary>
    public IEnumerable<string> Episodes()
    {
        if (recorder.Watch is { Failure: null, Episodes.UnderWay: [_, ..] underWay })
        {
            yield return $"Under way: {string.Join(", ", underWay.Select(episode =>
                episode.Sensor is { } sensor ? $"{episode.Label} ({sensor})" : episode.Label))}.";
        }

        if (recorder.Watch.Episodes.Counts is { Count: > 0 } counts)
        {
            yield return $"Detected: {string.Join(", ", counts.Select(count => $"{count.Key} {count.Value}"))}.";
        }
    }

    /// <summary>What the wearer should do next, or else the live angles and ground forces.</summary>
    public string ChainLine() =>
        !Streaming.Any() || recorder.EndedS is not null ? ""
        : recorder.Body.Advice is { } advice ? $"For angles, {advice}."
        : string.Join(", ", recorder.Body.LatestFrame?.Segments
            .Where(each => each.Segment.Part is BodyPart.Shank or BodyPart.Forearm)
            .Select(each => $"{JointNames.Angles(each.Segment)[0]} {Shown(each.AnglesDeg.X)}°") ?? []);

    public IEnumerable<string> Warnings()
    {
        if (recorder.RunningS > FirstPacketPatienceS && Links.All(link => link.Condition.Status is null))
        {
            yield return "Nothing has arrived from the kit's nodes; \"sinew doctor\" says why.";
        }

        foreach ((DropReason reason, Drops drops) in recorder.Reception.Dropped.ByReason)
        {
            if (!NodeWords.IsRoutine(reason))
            {
                yield return NodeWords.Dropped(reason, drops);
            }
        }
    }

    public IRenderable Screen()
    {
        Table table = Terminal.NewTable("node", "state", "Hz", "samples", "backlog", "lost", "battery", "");
        foreach (NodeLink link in Links)
        {
            IEnumerable<string> doubts = link.Condition.IsMagneticallyDisturbed ? ["magnetic disturbance"] : [];
            table.AddRow(
                link.Placement.Name,
                StateMarkup(link),
                StateOf(link) == NodeState.Streaming ? Shown(link.Condition.RateHz) : "",
                $"{link.Samples}",
                $"{link.Backlog}",
                $"{link.Lost}",
                NodeWords.Battery(link.Condition),
                $"[yellow]{string.Join(", ", Troubles(link).Concat(doubts))}[/]");
        }

        return new Rows(
        [
            .. AlarmWords.Lines(recorder.Alarm).Select(line => new Text(line, Loud)),
            recorder.Alarm.IsRaised ? new Text("Esc resets the alarm.", Loud) : Text.Empty,
            new Text($"{recorder.NowS:F0} s  {Headline()}  {recorder.LatestMarkers.LastOrDefault().Text}",
                new Style(decoration: Decoration.Bold)),
            .. Faults().Select(fault => new Text(fault, Color.Red)),
            .. Episodes().Select(line => new Text(line)),
            table,
            recorder.Body.LatestFrame is { } frame && Streaming.Any() ? JointTable(frame) : Text.Empty,
            recorder.Body.Advice is null ? Text.Empty : new Text(ChainLine()),
            .. Warnings().Select(warning => new Text(warning, Color.Yellow)),
        ]);
    }

    public Table Totals()
    {
        Table table = Terminal.NewTable("node", "samples", "missing", "");
        foreach (NodeLink link in Links)
        {
            string remark = Shortfall(link) is { } shortfall ? $"[red]{shortfall}[/]" : "[green]complete[/]";
            table.AddRow(link.Placement.Name, $"{link.Samples}", $"{link.Lost}", remark);
        }

        return table;
    }

    public string Verdict() => $"Recorded {recorder.EndedS:F1} s to {recorder.Target.Path}: "
        + $"{Links.Count(link => Shortfall(link) is null)} of {Links.Count()} nodes complete.";

    private static string? Shortfall(NodeLink link) => link switch
    {
        { Samples: 0 } => link.Condition.Status is null ? "NOT HEARD" : "NO SAMPLES",
        { StoppedBy: { } cause } => $"SENSOR STOPPED ({cause})",
        { IsComplete: false } => "SILENT at the end; --continue fetches what it still has",
        { Restarts: > 0 } => "restarted",
        { Lost: > 0 } => "has gaps",
        _ => null,
    };

    private static Table JointTable(BodyFrame frame)
    {
        Side[] sides =
            [.. frame.Segments.Select(each => each.Segment.Side).Where(side => side != Side.None).Distinct()];
        sides = sides.Length > 0 ? sides : [Side.None];
        Table table = Terminal.NewTable(
            ["flexion", .. sides.Select(side => side == Side.None ? "" : $"{side}".ToLowerInvariant())]);
        foreach (Segment joint in BodyTree.JointsAmong(frame.Segments.Select(each => each.Segment))
            .Where(child => child.Part >= BodyPart.Thigh).DistinctBy(child => child.Part))
        {
            table.AddRow(
                [JointNames.Joint(joint), .. sides.Select(side => frame[joint with { Side = side }]).Select(each =>
                $"{Shown(each.AnglesDeg.X),4}°"
                    + (double.IsFinite(each.MomentNm.X) ? $" {Shown(each.MomentNm.X),4} N·m" : ""))]);
        }

        return frame.Grounds.Count == 0 ? table : table.AddRow(["ground", .. sides.Select(side =>
            frame.Grounds.Where(ground => ground.Side == side).Select(ground => $"{Shown(ground.ForceN.Z),4} N")
                .FirstOrDefault(""))]);
    }

    private static string Shown(double value) => double.IsFinite(value) ? $"{Math.Round(value) + 0.0:F0}" : "?";

    private string Headline()
    {
        if (recorder.EndedS is not null)
        {
            int behind = Links.Count(link => !link.IsComplete);
            return $"Ended; fetching the backlog of {behind} nodes. Ctrl-C stops waiting.";
        }

        string[] quiet = [.. Links.Except(Streaming).Select(link => link.Placement.Name)];
        int streaming = Streaming.Count();
        return $"{streaming} of {streaming + quiet.Length} nodes streaming"
            + (streaming > 0 && quiet.Length > 0 ? $" (not {string.Join(", ", quiet.Take(17))})." : ".");
    }

    private IEnumerable<string> DetectorWarning() => recorder.Watch.Failure is { } failure
        ? [$"DETECTORS OFF, so a fall raises no alarm; the button still does: {failure}"]
        : [];

    private IEnumerable<string> DiskTrouble() =>
        recorder.DiskFailure is { } failure ? [$"NOT BEING STORED: {failure.Message} Make room; it is tried again."]
        : recorder.FreeBytes < LowDiskBytes
            ? [$"DISK LOW: under {(recorder.FreeBytes / 100_000_000 + 1) * 100} MB are free."]
        : [];

    private IEnumerable<string> Troubles(NodeLink link) => NodeWords.Troubles(link, recorder.PumpedToS);

    private NodeState StateOf(NodeLink link) => link.Condition.StateAt(recorder.PumpedToS);

    private string StateMarkup(NodeLink link)
    {
        string colour = StateOf(link) switch
        {
            NodeState.Streaming => "green",
            NodeState.Finished => "default",
            NodeState.Pairing => "yellow",
            _ => "red",
        };
        return $"[{colour}]{NodeWords.State(link.Condition, recorder.PumpedToS)}[/]";
    }
}
