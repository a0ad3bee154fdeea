using System;
using Sinew.Core.Wire;
using Sinew.Node.Hardware;
using Sinew.Node.Storage;

namespace Sinew.Node;

/// <summary>
/// The whole firmware on any board: one thread loops <see cref="RunOnce"/> and another <see cref="KeepWifi"/>. An
/// unexpected exception is stored for the host to hear of, and the node starts again.
/// </summary>
public sealed class NodeProgram : INode
{
    private const int IdleMs = 21;
    private const long LongestHandOverUs = 2_000_000;

    private readonly IBoard _board;
    private readonly NodeParts? _parts;
    private long _restartByUs;

    public NodeProgram(IBoard board)
    {
        _board = board;
        try
        {
            var store = new NodeStore(board.Flash);
            _parts = store.LoadSetup() is { } setup ? new NodeParts(board, setup, store) : null;
            board.Log(_parts != null ? "Sinew node started." : "Sinew node: not set up; run \"sinew node provision\".");
        }
        catch (Exception failure)
        {
            Crash(failure);
        }
    }

    /// <summary>The samples that no host has said it has stored.</summary>
    public int Backlog => _parts == null ? 0 : _parts.Uplink.Link.Backlog;

    /// <summary>Whether a host has been heard in the last two seconds.</summary>
    public bool HasHost => _parts != null && _board.Clock.NowUs() < _parts.Uplink.Link.Pairing.AttachedUntilUs;

    /// <summary>Ends sampling. The node goes on serving its backlog.</summary>
    public void Leave()
    {
        _parts?.Health.Set(StatusFlags.Leaving, true);
        _parts?.Health.Set(StatusFlags.Sampling, false);
    }

    public void RunOnce()
    {
        try
        {
            NodeParts? parts = _parts;
            if (parts == null)
            {
                _board.Clock.Sleep(1000);
            }
            else if (parts.Uplink.WantsRestart || (parts.Health.Flags & StatusFlags.Leaving) != 0)
            {
                HandOver(parts.Uplink);
            }
            else
            {
                parts.Sampler.RunOnce();
            }
        }
        catch (Exception failure)
        {
            Crash(failure);
        }
    }

    public void KeepWifi()
    {
        try
        {
            if (_parts == null)
            {
                _board.Clock.Sleep(1000);
            }
            else
            {
                _parts.Wifi.RunOnce();
            }
        }
        catch (Exception failure)
        {
            Crash(failure);
        }
    }

    private void HandOver(Uplink uplink)
    {
        Leave();
        long nowUs = _board.Clock.NowUs();
        uplink.Serve(nowUs);
        _restartByUs = uplink.WantsRestart && _restartByUs == 0 ? nowUs + LongestHandOverUs : _restartByUs;
        if (uplink.WantsRestart && (Backlog <= 0 || nowUs > _restartByUs))
        {
            _board.Restart();
            return;
        }

        _board.Clock.Sleep(IdleMs);
    }

    private void Crash(Exception failure)
    {
        string text = failure.GetType().Name + ": " + failure.Message;
        new NodeStore(_board.Flash).SaveCrash(text);
        _board.Log("Sinew node: restarting after " + text);

        // A fault that comes back at every start must not wear out the flash, or lock out the USB tools.
        _board.Clock.Sleep(_parts == null ? 10_000 : 100);
        _board.Restart();
    }
}
