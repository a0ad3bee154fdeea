using System.Net.Sockets;
using Sinew.Files.Kits;
using Sinew.Motion;
using Sinew.Motion.Calibration;
using Sinew.Motion.Nodes;

namespace Sinew.Cli.Calibrating;

/// <summary>Takes an outcome to the user, the kit file and the nodes, in that order, so that none is lost.</summary>
/// <param name="bench">Null leaves the nodes alone.</param>
internal sealed class Delivery(Terminal terminal, string kitPath, IBench? bench)
{
    /// <returns>The exit code.</returns>
    public int Deliver(Outcome outcome, bool asJson)
    {
        OutcomeText.Print(outcome, terminal, asJson);
        bool isRefused = outcome.Grade == Grade.Refused;
        if (isRefused)
        {
            terminal.Say(outcome.Changed is [] ? "The old values stay." : "What was refused keeps its old values.");
        }

        if (outcome.Changed.Count > 0)
        {
            Save(outcome.Changed);
        }

        return Send(outcome.Changed) && !isRefused ? ExitCode.Success : ExitCode.Failure;
    }

    /// <summary>False if a node did not take its values.</summary>
    public bool Send(IReadOnlyList<NodePlacement> nodes)
    {
        NodePlacement[] missed = [.. nodes.Where(node => bench is not null && !Send(node, bench))];
        return missed.Length == 0;
    }

    private bool Send(NodePlacement node, IBench through)
    {
        string? problem;
        try
        {
            terminal.Say($"Sending to {node.Name}, which will restart.");
            problem = through.Store(node) ? null : $"{node.Name} did not answer; check that it is on and in range.";
        }
        catch (Exception failure) when (failure is IOException or SocketException or InputException)
        {
            problem = failure.Message;
        }

        terminal.Say(problem is null
            ? $"{node.Name} runs with the new values."
            : $"{problem} {kitPath} keeps the values: send them with \"sinew calibrate --node {node.Name} --send\".");
        return problem is null;
    }

    // Read afresh: the file may have been edited, or another node calibrated, while this one was being turned.
    private void Save(IReadOnlyList<NodePlacement> changed)
    {
        Kit kit = KitFile.Read(kitPath);
        NodePlacement Newest(NodePlacement node) => changed.FirstOrDefault(other => other.Id == node.Id) is { } newer
            ? node with { Calibration = newer.Calibration, Insole = newer.Insole }
            : node;
        KitFile.Replace(kitPath, kit with { Nodes = [.. kit.Nodes.Select(Newest)] });
        terminal.Say($"Saved in {kitPath}.");
    }
}
