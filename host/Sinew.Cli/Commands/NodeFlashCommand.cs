using System.CommandLine;
using Sinew.Cli.Boards;
using Sinew.Cli.Parsing;
using Sinew.Motion;

namespace Sinew.Cli.Commands;

internal sealed class NodeFlashCommand : Command
{
    private readonly Terminal _terminal;
    private readonly BoardFlags _boardFlags;

    private readonly Option<string> _image = new("--image")
    {
        Description = "The image to deploy; otherwise the one that the build left in firmware/Toolchain.",
        HelpName = "FILE",
    };

    private readonly Option<bool> _selfTest =
        new("--self-test") { Description = "Deploy the self-test, which needs no sensor, instead of the application." };

    private readonly Option<bool> _keepRuntime =
        new("--keep-runtime") { Description = "Leave the board's runtime as it is, if it fits the image." };

    private readonly Option<bool> _dryRun =
        new("--dry-run") { Description = "Print nanoff's commands, and touch nothing." };

    public NodeFlashCommand(Terminal terminal, CancellationToken stop)
        : base("flash", "Put the nanoFramework runtime and Sinew's application on a board, over USB.")
    {
        _terminal = terminal;
        _boardFlags = new BoardFlags(this);
        Array.ForEach<Option>([_image, _selfTest, _keepRuntime, _dryRun], Add);
        SetAction(given =>
        {
            using var interruption = new Interruption(stop);
            Run(given, _boardFlags.Nanoff(given, interruption.Token));
        });
    }

    private static void RequireFit(DeploymentImage image, Runtime runtime, string imagePath)
    {
        if (image.LibrariesThatMiss(runtime.NativeChecksums) is [_, ..] libraries)
        {
            throw new InputException(
                $"{imagePath} has versions of {string.Join(", ", libraries)} that do not run on runtime "
                + $"{runtime.Version}; build it with the packages that nanoframework.json pins.");
        }
    }

    private void Run(ParseResult given, Nanoff nanoff)
    {
        string program = given.GetValue(_selfTest) ? DeploymentImage.SelfTest : DeploymentImage.Application;
        string imagePath = given.GetValue(_image) is { Length: > 0 } named ? named : DeploymentImage.UsualPath(program);
        string[]? update = given.GetValue(_keepRuntime)
            ? null
            : nanoff.UpdateArguments(_boardFlags.Board(given), Platform.Pinned.Runtime);
        if (given.GetValue(_dryRun))
        {
            string[]?[] steps = [update, nanoff.DetailsArguments, nanoff.DeployArguments(imagePath)];
            steps.OfType<string[]>().Select(nanoff.CommandLine).ToList().ForEach(_terminal.Output.WriteLine);
            return;
        }

        Flash(nanoff, update, DeploymentImage.Read(imagePath, program), imagePath);
        _terminal.Say(given.GetValue(_selfTest)
            ? "The self-test is on the board. Open its serial port at 921600 baud and press reset to read the verdict."
            : "Sinew is on the board. If it is new, go on with \"sinew node provision\".");
    }

    /// <param name="update">Null to keep the board's runtime.</param>
    private void Flash(Nanoff nanoff, string[]? update, DeploymentImage image, string imagePath)
    {
        Runtime runtime = Platform.Pinned.Runtime;
        if (update is not null)
        {
            RequireFit(image, runtime, imagePath);
            nanoff.RunAloud(update, _terminal.Say, $"install runtime {runtime.Version}");
        }

        // A runtime that does not fit would take the image, and then fail to load it without a word.
        if (image.LibrariesThatMiss(nanoff.ReadDetails().NativeChecksums) is [_, ..] libraries)
        {
            throw new IOException(
                $"The board's runtime does not fit the image's {string.Join(", ", libraries)}, so nothing was "
                + $"deployed; {(update is null ? "flash without --keep-runtime" : "check --board, and flash again")}.");
        }

        nanoff.RunAloud(nanoff.DeployArguments(imagePath), _terminal.Say, "deploy the image");
    }
}
