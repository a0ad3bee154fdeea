using System.CommandLine;
using System.Net;
using Sinew.Cli.Nodes;
using Sinew.Cli.Parsing;
using Sinew.Files.Kits;
using Sinew.Motion;
using Sinew.Motion.Body;
using Sinew.Receiver;

namespace Sinew.Cli.Commands;

internal sealed class NodeAssignCommand : Command
{
    private const double UsualPatienceS = 60;

    private readonly Argument<string[]> _segments =
        Flags.Paths<string[]>("SEGMENT", "Those to assign. [default: all of the kit's]", ArgumentArity.ZeroOrMore);

    private readonly Option<string> _kit = Flags.Kit();
    private readonly Option<IPEndPoint?> _listen = Flags.Listen();
    private readonly Option<double?> _seconds =
        Flags.Seconds($"How long to wait for each. [default: {UsualPatienceS}]");

    public NodeAssignCommand(Terminal terminal, CancellationToken stop)
        : base("assign", "Give nodes their segments, by shaking each one when it is asked for.")
    {
        Add(_segments);
        Option[] options = [_kit, _listen, _seconds];
        Array.ForEach(options, Add);
        SetAction(given => Run(given, terminal, stop));
    }

    private int Run(ParseResult given, Terminal terminal, CancellationToken stop)
    {
        string path = given.GetRequiredValue(_kit);
        Kit kit = KitFile.Read(path);
        Segment[] segments = given.GetValue(_segments) is { Length: > 0 } names
            ? [.. names.Select(
                name => Segment.FromName(name) ?? throw new InputException($"\"{name}\" is no segment."))]
            : [.. kit.Nodes.Select(node => node.Segment).OfType<Segment>()];
        using var interruption = new Interruption(stop);
        using var bench = new NodeBench(kit, given.GetValue(_listen));
        terminal.Say(
            $"Assigning nodes, listening on {bench.Address}. Ctrl-C ends it; what is assigned by then is kept.");
        HashSet<long> taken = [];
        foreach (Segment segment in segments)
        {
            terminal.Say(segment.Part == BodyPart.Insole
                ? $"Press the insole for {segment}."
                : $"Shake the node for {segment}.");
            long? chosen = null;
            double patienceS = given.GetValue(_seconds) ?? UsualPatienceS;
            if (!bench.PumpUntil(
                () => (chosen = Assignment.Shaken(bench, segment, taken)) is not null, patienceS, interruption.Token))
            {
                string problem = $"None of the {bench.Heard.Count()} nodes heard moved alone for {segment}.";
                return SinewCommand.Refuse(terminal, problem, ExitCode.Failure);
            }

            NodeLink link = bench.Reception.Nodes[chosen!.Value];
            KitFile.Replace(path, kit = Assignment.Place(kit, Assignment.Board(link), segment));
            taken.Add(link.Placement.Id);
            link.Identify();
            terminal.Say($"  {segment} is node {link.Placement.IdText}.");
        }

        return ExitCode.Success;
    }
}
