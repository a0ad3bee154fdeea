using System.CommandLine;
using System.Net;
using Sinew.Cli.Recording;
using Sinew.Files.Kits;
using Sinew.Motion.Body;

namespace Sinew.Cli.Commands;

internal sealed class RecordCommand : Command
{
    public RecordCommand(Terminal terminal, CancellationToken stop)
        : base("record", "Receive the kit's nodes and record them, until Ctrl-C.")
    {
        Argument<string> file = Flags.Paths<string>("FILE.sinew", "The recording to create.", ArgumentArity.ExactlyOne);
        Option<string> kitPath = Flags.Kit();
        Option<IPEndPoint?> listen =
            Flags.Address("--listen", "Where to listen. [default: every network, on the kit's port]", lowestPort: 0);
        Option<double?> seconds = Flags.Seconds("Stop after this long.");
        Option<string> wearer =
            new("--wearer") { Description = "An id of your choice for the wearer.", HelpName = "ID" };
        Option<double?> mass = Flags.Mass(), height = Flags.Height();
        Add(file);
        Option[] options = [kitPath, listen, seconds, wearer, mass, height, Flags.NoBrowser()];
        Array.ForEach(options, Add);
        SetAction(given =>
        {
            using var interruption = new Interruption(stop);
            Kit kit = KitFile.Read(given.GetRequiredValue(kitPath));
            using var recorder = new KitRecorder(
                given.GetRequiredValue(file),
                kit.Nodes,
                new WearerDetails(given.GetValue(wearer), given.GetValue(mass), given.GetValue(height)),
                given.GetValue(listen) ?? new IPEndPoint(IPAddress.Any, kit.Port));
            double endS = given.GetValue(seconds) ?? double.PositiveInfinity;
            RecorderView.Watch(
                recorder, terminal, isDone: () => interruption.Token.IsCancellationRequested || recorder.NowS >= endS);
        });
    }
}
