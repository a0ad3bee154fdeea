using System.Net;
using Microsoft.Data.Sqlite;
using Sinew.Cli.Recording;
using Sinew.Files;
using Sinew.Files.Kits;
using Sinew.Files.Recordings;
using Sinew.Motion;
using Sinew.Motion.Body;
using Sinew.Simulator;
using Sinew.Simulator.Network;

namespace Sinew.Cli.Tests.Recording;

/// <summary>A recorder on loopback, while something goes wrong around it.</summary>
public sealed class RecorderTroubleTests : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    private readonly ScratchFolder _scratch = new();

    private string KitPath => _scratch["kit.json"];

    private string Walk => _scratch["walk.sinew"];

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_disk_that_is_full_at_the_end_is_waited_for()
    {
        Cli.Run("kit", "init", "--kit", KitPath);
        using var recorder = new Cli("record", Walk, "--kit", KitPath, "--listen", "127.0.0.1:0", "--no-results");
        string address = recorder.Address;
        Execute("CREATE TRIGGER no_room BEFORE INSERT ON batches BEGIN SELECT RAISE(ABORT, 'disk is full'); END");
        using (new Cli("simulate", "--kit", KitPath, "--host", address, "--seconds", "100"))
        {
            recorder.Await("9 of 9");
            recorder.Interrupt();
            recorder.Await("samples are not saved yet");

            Execute("DROP TRIGGER no_room");
            Assert.Equal(0, recorder.ExitCode);
        }

        Assert.Equal(9, Input.Read(Walk).Sensors.Count(sensor => sensor.Missing == 0));
        Assert.True(RecordingReader.ReadState(Walk).IsFinished);
    }

    [Fact]
    public void A_failure_of_the_live_view_costs_no_samples()
    {
        Cli.Run("kit", "init", "--kit", KitPath);
        Kit kit = KitFile.Read(KitPath);
        using KitRecorder recorder = NewRecorder(kit);
        recorder.Body.Framed += _ => throw new InvalidOperationException("Bang");
        recorder.Start();
        using var nodes = new Cli("simulate", "--kit", KitPath, "--host", $"{recorder.Address}", "--seconds", "100");

        SpinWait.SpinUntil(() => recorder.HasStopped || recorder.Read(() => recorder.Body.Failure) != null, Patience);
        long Samples() => recorder.Read(() => recorder.Reception.Nodes.Values.Sum(link => link.Samples));
        long before = Samples();

        Assert.False(recorder.HasStopped);
        Assert.True(SpinWait.SpinUntil(() => Samples() > before + 450, Patience));
        Assert.Contains("LIVE VIEW OFF", recorder.Read(new RecorderStatus(recorder).News));
        Assert.Contains("Bang", Assert.Single(Input.Read(Walk).Marks).Text);
    }

    [Fact]
    public void A_node_whose_sensor_has_died_is_not_called_complete()
    {
        Kit kit = Kit.Of([Segment.Pelvis]);
        using KitRecorder recorder = NewRecorder(kit);
        using var udp = new UdpNetwork(recorder.Address);
        var nodes = new SimulatedKit(kit.Nodes, new TimecodeScene(), udp, new KitHardware(Seed: 1) { Key = kit.Key });
        var status = new RecorderStatus(recorder);
        void RunUntil(Func<bool> isReached)
        {
            while (!recorder.Read(isReached) && nodes.NowS < Patience.TotalSeconds)
            {
                nodes.RunUntil(nodes.NowS + 0.05);
            }
        }

        recorder.Start();
        RunUntil(() => recorder.Reception.Nodes.Values.Single().Samples > 0);
        nodes.Nodes[0].Board.Devices.Clear();
        RunUntil(() => status.News().Contains("pelvis: not sampling (bus_error), 1 sensor fault."));
        Assert.Contains("not sampling", recorder.Read(status.News));
        double deadS = nodes.NowS;
        RunUntil(() => nodes.NowS > deadS + 0.3);
        recorder.End();
        RunUntil(() => recorder.Reception.Nodes.Values.Single().IsComplete);
        recorder.Stop();

        Assert.True(recorder.TryFinish());
        Assert.Contains("0 of 1 nodes complete", status.Verdict());
        Trial trial = Input.Read(Walk);
        Assert.Equal("bus_error", Assert.Single(trial.Gaps).Cause);
    }

    private KitRecorder NewRecorder(Kit kit) => new(
        new RecordingTarget(Walk, kit.Nodes, new WearerDetails(), null), kit, new IPEndPoint(IPAddress.Loopback, 0));

    private void Execute(string sql)
    {
        using var connection = new SqliteConnection($"Data Source={Walk};Pooling=False");
        connection.Open();
        using var command = new SqliteCommand(sql, connection);
        command.ExecuteNonQuery();
    }
}
