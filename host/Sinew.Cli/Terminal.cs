using Spectre.Console;

namespace Sinew.Cli;

/// <summary>
/// Where a command speaks: results to <paramref name="Output"/>, and all else to <paramref name="Messages"/>.
/// </summary>
/// <param name="IsInteractive">Whether a person is watching the messages, so that they can be redrawn in place.</param>
internal sealed record Terminal(TextWriter Output, TextWriter Messages, bool IsInteractive)
{
    /// <summary>A key that has been pressed, or null; it never waits.</summary>
    public Func<char?> ReadKey { get; init; } = () => null;

    public static Table NewTable(params string[] headings) =>
        new Table().Border(TableBorder.Simple).AddColumns(headings);

    public void Say(string message) => Messages.WriteLine(message);

    /// <summary>
    /// Draws tables on a writer: in colour and to the window's width on a terminal, and plainly in a log.
    /// </summary>
    public IAnsiConsole ConsoleOn(TextWriter writer)
    {
        bool onScreen = IsInteractive && (writer == Messages || !Console.IsOutputRedirected);
        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(writer),
            Ansi = onScreen ? AnsiSupport.Detect : AnsiSupport.No,
            ColorSystem = onScreen ? ColorSystemSupport.Detect : ColorSystemSupport.NoColors,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        if (!onScreen)
        {
            console.Profile.Width = 120;
        }

        return console;
    }
}
