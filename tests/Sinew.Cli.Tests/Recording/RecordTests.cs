using System.Diagnostics;
using System.Text.Json;
using Sinew.Files;
using Sinew.Files.Kits;
using Sinew.Motion;
using Sinew.Motion.Body;

namespace Sinew.Cli.Tests.Recording;

public sealed class RecordTests : IDisposable
{
    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Everything_that_the_nodes_send_is_in_the_recording()
    {
        string recording = Cli.Record(_scratch, "--seconds", "2", "--loss", "0.2", "--truth", _scratch["truth"]);

        JsonElement[] nodes = [.. JsonDocument.Parse(Cli.Run("info", recording, "--json"))
            .RootElement.GetProperty("nodes").EnumerateArray()];

        Assert.Equal(
            ["pelvis", "thigh_l", "shank_l", "foot_l", "thigh_r", "shank_r", "foot_r", "insole_l", "insole_r"],
            nodes.Select(node => node.GetProperty("segment").GetString()));
        Assert.All(nodes, node => Assert.InRange(node.GetProperty("samples").GetInt32(), 200, 215));
        Assert.All(nodes, node => Assert.Equal(0, node.GetProperty("missing").GetInt32()));
        Assert.True(File.Exists(_scratch["truth/moments.csv"]));
        Assert.True(File.Exists(_scratch["walk.results/forces.csv"]));
        Assert.True(File.ReadAllBytes(recording).AsSpan().IndexOf(KitFile.Read(_scratch["kit.json"]).Key) < 0);
        Assert.DoesNotContain(
            Convert.ToHexStringLower(KitFile.Read(_scratch["kit.json"]).Key), File.ReadAllText(recording));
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

        Assert.Equal(1, recorder.ExitCode);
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
        Assert.Contains("The page is at", await recorder.StandardError.ReadLineAsync(deadline.Token));
        Assert.Contains("listening", await recorder.StandardError.ReadLineAsync(deadline.Token));

        // Not SIGINT, which a test runner started in the background passes on as ignored.
        using Process kill = Process.Start("sh", ["-c", $"kill -TERM {recorder.Id}"]);
        await recorder.WaitForExitAsync(deadline.Token);

        Assert.Equal(1, recorder.ExitCode);
        Assert.Contains("No node was heard", await recorder.StandardError.ReadToEndAsync(deadline.Token));
        Assert.Equal(["a.sinew", "kit.json"], Directory.GetFiles(_scratch.Root).Select(Path.GetFileName).Order());
    }

    [Fact]
    public async Task A_recorder_that_is_killed_loses_under_a_second_and_the_same_command_fetches_the_rest()
    {
        (string kit, string path) = (_scratch["kit.json"], _scratch["a.sinew"]);
        Cli.Run("kit", "init", "--kit", kit);
        string address = Cli.FreeAddress();
        string[] record = ["record", path, "--kit", kit, "--listen", address, "--no-results"];
        using var deadline = new CancellationTokenSource(TimeSpan.FromSeconds(100));
        using Process first = Process.Start(
            new ProcessStartInfo("dotnet", [typeof(SinewCommand).Assembly.Location, .. record, "--seconds", "100"])
            {
                RedirectStandardError = true,
            })!;
        await first.StandardError.ReadLineAsync(deadline.Token);
        using var nodes = new Cli("simulate", "--kit", kit, "--host", address, "--seconds", "100");
        while (await first.StandardError.ReadLineAsync(deadline.Token) is { } line && !line.Contains("9 of 9"))
        {
        }

        await Task.Delay(1500, deadline.Token);
        first.Kill();
        await first.WaitForExitAsync(deadline.Token);
        Trial killed = Input.Read(path);
        using var second = new Cli(record);
        second.Await("9 of 9");
        nodes.Interrupt();
        Assert.Equal(0, nodes.ExitCode);
        second.Interrupt();

        Assert.Equal(0, second.ExitCode);
        Assert.Contains($"Continuing {path}", second.Messages);
        Trial whole = Input.Read(path);
        Assert.Equal(9, killed.Sensors.Count);
        Assert.InRange(whole.DurationS, killed.DurationS + 0.3, 100);
        Assert.All(whole.Sensors, sensor => Assert.Equal((0, 0), (sensor.Missing, sensor.Restarts)));
        Assert.All(
            whole.Imus, imu => Assert.InRange(imu.TimeS.Zip(imu.TimeS.Skip(1)).Max(t => t.Second - t.First), 0, 0.015));
    }

    [Fact]
    public void Keys_set_markers_and_other_programs_get_json_lines()
    {
        Cli.Run("kit", "init", "--kit", _scratch["kit.json"]);
        using var recorder =
            new Cli("record", _scratch["a.sinew"], "--kit", _scratch["kit.json"], "--listen", "127.0.0.1:0", "--json");
        using var nodes =
            new Cli("simulate", "--kit", _scratch["kit.json"], "--host", recorder.Address, "--seconds", "100");

        recorder.Await("9 of 9");
        recorder.Press('t');
        SpinWait.SpinUntil(() => recorder.Output.Contains("knee_flexion_l"), TimeSpan.FromSeconds(60));
        nodes.Interrupt();
        Assert.Equal(0, nodes.ExitCode);
        recorder.Interrupt();

        Assert.Equal(0, recorder.ExitCode);
        Assert.Equal("marker 1: t", Assert.Single(Input.Read(_scratch["a.sinew"]).Marks).Text);
        JsonElement frame =
            JsonDocument.Parse(recorder.Output.Split('\n').First(line => line.Contains("knee_flexion_l"))).RootElement;
        Assert.Equal(
            ["t", "flags", "orientations", "angles", "positions", "forces", "moments", "powers"],
            frame.EnumerateObject().Select(field => field.Name));
        Assert.Equal(4, frame.GetProperty("orientations").GetProperty("foot_r").GetArrayLength());
        Assert.InRange(frame.GetProperty("angles").GetProperty("knee_flexion_l").GetDouble(), -5, 75);
    }

    [Fact]
    public void A_body_file_reaches_the_live_chain_the_recording_and_the_results()
    {
        (string kit, string body) = (_scratch["kit.json"], _scratch["body.json"]);
        Cli.Run("kit", "init", "--kit", kit);
        File.WriteAllText(body, """{ "wearer": "P7", "mass_kg": 60, "stand_deg": { "knee_adduction_l": 40 } }""");
        using var recorder = new Cli(
            "record", _scratch["a.sinew"], "--kit", kit, "--listen", "127.0.0.1:0", "--json", "--body", body,
            "--mass", "72");
        using var nodes = new Cli("simulate", "--kit", kit, "--host", recorder.Address, "--seconds", "100");

        SpinWait.SpinUntil(() => recorder.Output.Contains("knee_adduction_l"), TimeSpan.FromSeconds(60));
        nodes.Interrupt();
        Assert.Equal(0, nodes.ExitCode);
        recorder.Interrupt();

        Assert.Equal(0, recorder.ExitCode);
        JsonElement frame = JsonDocument
            .Parse(recorder.Output.Split('\n').First(line => line.Contains("knee_adduction_l"))).RootElement;
        Assert.InRange(frame.GetProperty("angles").GetProperty("knee_adduction_l").GetDouble(), 20, 50);
        Assert.Equal(new WearerDetails("P7", 72), Input.Read(_scratch["a.sinew"]).Wearer);
        Assert.Contains("joint angles of the wearer", File.ReadAllText(_scratch["a.results/summary.json"]));
    }

    [Fact]
    public void A_bad_body_file_is_refused_before_anything_is_recorded()
    {
        Cli.Run("kit", "init", "--kit", _scratch["kit.json"]);
        File.WriteAllText(_scratch["body.json"], """{ "height_m": 175 }""");

        using var recorder = new Cli(
            "record", _scratch["a.sinew"], "--kit", _scratch["kit.json"], "--listen", "127.0.0.1:0",
            "--body", _scratch["body.json"]);

        Assert.Equal(2, recorder.ExitCode);
        Assert.Contains("centimetres", recorder.Messages);
        Assert.False(File.Exists(_scratch["a.sinew"]));
    }

    [UnixFact]
    public async Task A_json_reader_that_stalls_holds_up_neither_the_messages_nor_the_end()
    {
        Cli.Run("kit", "init", "--kit", _scratch["kit.json"]);
        string address = Cli.FreeAddress();
        string[] args = [typeof(SinewCommand).Assembly.Location, "record", "a.sinew", "--listen", address, "--json",
            "--no-results"];
        using var deadline = new CancellationTokenSource(TimeSpan.FromSeconds(60));
        using Process recorder = Process.Start(new ProcessStartInfo("dotnet", args)
        {
            WorkingDirectory = _scratch.Root,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        await using CancellationTokenRegistration killer = deadline.Token.Register(recorder.Kill);
        using var nodes = new Cli("simulate", "--kit", _scratch["kit.json"], "--host", address, "--seconds", "100");

        // From the first frame on, a second of them is more than a pipe holds.
        Assert.NotNull(await recorder.StandardOutput.ReadLineAsync());
        await Task.Delay(1500);
        using Process kill = Process.Start("sh", ["-c", $"kill -TERM {recorder.Id}"]);
        await recorder.WaitForExitAsync();

        Assert.Equal(0, recorder.ExitCode);
        Assert.Contains("Recorded", await recorder.StandardError.ReadToEndAsync());
    }

    private sealed class UnixFactAttribute : FactAttribute
    {
        public UnixFactAttribute() => Skip = OperatingSystem.IsWindows() ? "Windows has no kill command." : null;
    }
}
