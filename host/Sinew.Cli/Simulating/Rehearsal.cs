using System.Net;
using Sinew.Files.Kits;
using Sinew.Simulator;
using Sinew.Simulator.Handling;
using Sinew.Simulator.Network;

namespace Sinew.Cli.Simulating;

/// <summary>The demo's simulated nodes, running on a thread of their own, and what the page can do to them.</summary>
internal sealed class Rehearsal : IDisposable
{
    private const string Shake = "shake it", Leave = "out of range", Return = "back in range",
    Press = "press its button";

    private readonly UdpNetwork _udp;
    private readonly SimulatedKit _kit;
    private readonly TableScene? _table;
    private readonly CancellationTokenSource _ending = new();
    private readonly Task _running;

    public Rehearsal(Kit kit, Scene scene, double seconds, IPEndPoint host)
    {
        (_udp, _table) = (new UdpNetwork(host), scene as TableScene);
        _kit = new SimulatedKit(kit.Nodes, scene, _udp, new KitHardware(Simulation.Seed) { Key = kit.Key });

        // On the table nothing is stored, so there is nothing to hand over.
        Action run = _table is null ? () => _kit.RunAndHandOver(seconds, _ending.Token) : () =>
            _kit.RunUntil(seconds, _ending.Token);
        _running = Task.Factory.StartNew(run, TaskCreationOptions.LongRunning);
    }

    public bool IsOver => _running.IsCompleted;

    public string[] Stunts => _table is null ? [Leave, Return, Press] : [Shake];

    /// <returns>False if there is no such stunt or node.</returns>
    public bool Perform(string? stunt, string? nodeId)
    {
        if (!Stunts.Contains(stunt)
            || _kit.Nodes.FirstOrDefault(each => each.Placement.IdText == nodeId) is not { } node)
        {
            return false;
        }

        _kit.Post(stunt switch
        {
            Shake => () => _table!.Shake(node.Placement.Id, _kit.NowS),
            Press => () => node.Button.Press(_kit.NowS),
            _ => () => node.Wifi.IsInRange = stunt == Return,
        });
        return true;
    }

    /// <summary>The nodes stop sampling, and hand over what they hold.</summary>
    public void End() => _ending.Cancel();

    public void Dispose()
    {
        End();
        _running.GetAwaiter().GetResult();
        _udp.Dispose();
        _ending.Dispose();
    }
}
