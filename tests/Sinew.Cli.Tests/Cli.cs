using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.RegularExpressions;
using Sinew.Cli.Alarms;

namespace Sinew.Cli.Tests;

/// <summary>One run of the sinew command, in this process.</summary>
internal sealed partial class Cli : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    private readonly Transcript _output = new();
    private readonly Transcript _messages = new();
    private readonly CancellationTokenSource _stop = new(Patience);
    private readonly ConcurrentQueue<char> _keys = new();
    private readonly Task<int> _run;

    // A developer's own webhook must not hear of the tests' alarms.
    static Cli() => Environment.SetEnvironmentVariable(Webhook.Variable, null);

    public Cli(params string[] args) => _run = Task.Factory.StartNew(
        () => SinewCommand.Run(
            args, new Terminal(_output, _messages, IsInteractive: false) { ReadKey = NextKey }, _stop.Token),
        TaskCreationOptions.LongRunning);

    public int ExitCode => _run.WaitAsync(Patience).GetAwaiter().GetResult();

    public string Output => _output.ToString();

    public string Messages => _messages.ToString();

    /// <summary>Where a recorder listens, once it says so.</summary>
    public string Address => Said(Listening());

    /// <summary>Where its page is, once it says so.</summary>
    public string Link => Said(PageAt());

    /// <summary>For a host that must come back at the same place.</summary>
    public static string FreeAddress()
    {
        using var probe = new UdpClient(new IPEndPoint(IPAddress.Loopback, 0));
        return $"{probe.Client.LocalEndPoint}";
    }

    /// <summary>Runs a command that must succeed, and gives its output.</summary>
    public static string Run(params string[] args)
    {
        using var cli = new Cli(args);
        Assert.True(cli.ExitCode == 0, cli.Messages);
        return cli.Output;
    }

    /// <summary>Records what <c>simulate</c> sends with these flags, over loopback.</summary>
    public static string Record(ScratchFolder scratch, params string[] simulation)
    {
        (string kit, string recording) = (scratch["kit.json"], scratch["walk.sinew"]);
        Run("kit", "init", "--kit", kit);
        using var recorder = new Cli("record", recording, "--kit", kit, "--listen", "127.0.0.1:0", "--no-browser");
        Run(["simulate", "--kit", kit, "--host", recorder.Address, .. simulation]);
        recorder.Interrupt();
        Assert.True(recorder.ExitCode == 0, recorder.Messages);
        return recording;
    }

    public void Press(char key) => _keys.Enqueue(key);

    /// <summary>Waits until the command has said something.</summary>
    public void Await(string text)
    {
        SpinWait.SpinUntil(() => _run.IsCompleted || Messages.Contains(text), Patience);
        Assert.Contains(text, Messages);
    }

    public void Interrupt() => _stop.Cancel();

    public void Dispose()
    {
        Interrupt();
        Task.WaitAny([_run], Patience);
        _stop.Dispose();
        _output.Dispose();
        _messages.Dispose();
    }

    private string Said(Regex pattern)
    {
        SpinWait.SpinUntil(() => _run.IsCompleted || pattern.IsMatch(Messages), Patience);
        Assert.Matches(pattern, Messages);
        return pattern.Match(Messages).Groups[1].Value;
    }

    private char? NextKey() => _keys.TryDequeue(out char key) ? key : null;

    [GeneratedRegex(@"listening on ([\d.]+:\d+)\.")]
    private static partial Regex Listening();

    [GeneratedRegex(@"The page is at (\S+)\s")]
    private static partial Regex PageAt();

    private sealed class Transcript : TextWriter
    {
        private readonly StringBuilder _text = new();

        public override Encoding Encoding => Encoding.UTF8;

        public override void Write(char value)
        {
            lock (_text)
            {
                _text.Append(value);
            }
        }

        public override string ToString()
        {
            lock (_text)
            {
                return _text.ToString().Replace(Environment.NewLine, "\n");
            }
        }
    }
}
