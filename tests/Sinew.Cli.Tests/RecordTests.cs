using System.Diagnostics;
using System.Text.Json;

namespace Sinew.Cli.Tests;

public sealed class RecordTests : IDisposable
{
    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Everything_that_the_nodes_send_is_in_the_recording()
    {
        string recording = Cli.Record(_scratch, "--seconds", "2", "--truth", _scratch["truth"]);

        JsonElement[] nodes = [.. JsonDocument.Parse(Cli.Run("info", recording, "--json"))
            .RootElement.GetProperty("nodes").EnumerateArray()];

        Assert.Equal(
            ["pelvis", "thigh_l", "shank_l", "foot_l", "thigh_r", "shank_r", "foot_r", "insole_l", "insole_r"],
            nodes.Select(node => node.GetProperty("segment").GetString()));
        Assert.All(nodes, node => Assert.InRange(node.GetProperty("samples").GetInt32(), 200, 215));
        Assert.All(nodes, node => Assert.Equal(0, node.GetProperty("missing").GetInt32()));
        Assert.True(File.Exists(_scratch["truth/moments.csv"]));
    }

    [Fact]
    public void A_busy_port_is_a_failure_that_leaves_no_file()
    {
        Cli.Run("kit", "init", "--kit", _scratch["kit.json"]);
        using var first =
            new Cli("record", _scratch["a.sinew"], "--kit", _scratch["kit.json"], "--listen", "127.0.0.1:0");

        using var second =
            new Cli("record", _scratch["b.sinew"], "--kit", _scratch["kit.json"], "--listen", first.Address);

        Assert.Equal(1, second.ExitCode);
        Assert.Contains("is in use", second.Messages);
        Assert.False(File.Exists(_scratch["b.sinew"]));
    }

    [Fact]
    public void The_operator_is_told_of_another_kits_nodes()
    {
        Cli.Run("kit", "init", "--kit", _scratch["ours.json"]);
        Cli.Run("kit", "init", "--kit", _scratch["theirs.json"]);
        using var recorder =
            new Cli("record", _scratch["a.sinew"], "--kit", _scratch["ours.json"], "--listen", "127.0.0.1:0");

        Cli.Run("simulate", "--kit", _scratch["theirs.json"], "--host", recorder.Address, "--seconds", "0.2");
        recorder.Interrupt();

        Assert.Equal(0, recorder.ExitCode);
        Assert.Contains("with a wrong key", recorder.Messages);
        Assert.Contains("NOT HEARD", recorder.Messages);
    }

    [UnixFact]
    public async Task A_signal_ends_the_real_process_cleanly()
    {
        Cli.Run("kit", "init", "--kit", _scratch["kit.json"]);
        string[] args = [typeof(SinewCommand).Assembly.Location, "record", "a.sinew", "--listen", "127.0.0.1:0",
            "--seconds", "120"];
        using var deadline = new CancellationTokenSource(TimeSpan.FromSeconds(100));
        using Process recorder = Process.Start(
            new ProcessStartInfo("dotnet", args) { WorkingDirectory = _scratch.Root, RedirectStandardError = true })!;
        Assert.Contains("listening", await recorder.StandardError.ReadLineAsync(deadline.Token));

        // Not SIGINT, which a test runner started in the background passes on as ignored.
        using Process kill = Process.Start("sh", ["-c", $"kill -TERM {recorder.Id}"]);
        await recorder.WaitForExitAsync(deadline.Token);

        Assert.Equal(0, recorder.ExitCode);
        Assert.Equal(["a.sinew", "kit.json"], Directory.GetFiles(_scratch.Root).Select(Path.GetFileName).Order());
    }

    private sealed class UnixFactAttribute : FactAttribute
    {
        public UnixFactAttribute() => Skip = OperatingSystem.IsWindows() ? "Windows has no kill command." : null;
    }
}
