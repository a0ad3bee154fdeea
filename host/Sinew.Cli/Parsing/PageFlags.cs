using System.CommandLine;
using Sinew.Cli.Page;
using Sinew.Dashboard.Live;

namespace Sinew.Cli.Parsing;

/// <summary>The flags of every command that serves the page.</summary>
internal sealed class PageFlags
{
    private readonly Option<bool> _noBrowser =
        new("--no-browser") { Description = "Do not open the page, or wait on it." };

    private readonly Option<int?> _port = Flags.Whole(
        "--page-port", $"The page's TCP port. [default: {PageHost.UsualPort}, or any that is free]", 0, 65535);

    private readonly Option<bool> _share =
        new("--share") { Description = "Open the page to the local network, for whoever has its link." };

    public Option[] All => [_noBrowser, _port, _share];

    public static Option<bool> SetUp() =>
        new("--setup") { Description = "Do not record until Start is pressed on the page." };

    public PageHost Open(ParseResult given, IDesk? desk, Terminal terminal) =>
        new(desk, given.GetValue(_port), given.GetValue(_share), usesBrowser: !given.GetValue(_noBrowser), terminal);
}
