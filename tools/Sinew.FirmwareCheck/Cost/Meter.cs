using Mono.Cecil;

namespace Sinew.FirmwareCheck.Cost;

/// <summary>Who pays for the code that is running.</summary>
internal enum Account
{
    /// <summary>Setting up, checking answers, fake hardware, and whatever they call: free.</summary>
    Rig,

    /// <summary>Everything under a node's <c>RunOnce</c> that is not fusion or fake hardware.</summary>
    Node,

    /// <summary>The calibration model, the filter, and whatever they call.</summary>
    Fusion,
}

/// <summary>Runs one of the self-test's rigs on instrumented firmware, and adds up its node's cost.</summary>
internal sealed class Meter
{
    private static readonly string[] FusionNamespaces = ["Sinew.Core.Calibration.", "Sinew.Core.Orientation."];

    private readonly MeteredMethod[] _methods;
    private readonly MeteredBlock[] _blocks;
    private readonly Dictionary<string, long> _boardCalls = [];
    private MeteredBlock? _lastBlock;
    private Account _lastAccount;
    private long _nodeCost, _fusionCost, _boardCallCount;

    private Meter(Firmware firmware)
    {
        _methods = [.. firmware.Methods.Select(method => new MeteredMethod(method, HomeOf(method, firmware)))];
        _blocks =
            [.. from owner in _methods from block in Block.Split(owner.Method) select new MeteredBlock(block, owner)];
    }

    /// <param name="rigType">A class of the firmware's program with the public members of the self-test's rigs.</param>
    public static Profile Measure(Firmware firmware, string rigType)
    {
        var meter = new Meter(firmware);
        using var instrumented = new InstrumentedFirmware(firmware);
        Probe.Meter = meter;
        try
        {
            return meter.RunRounds(instrumented.Create(rigType));
        }
        finally
        {
            Probe.Meter = null;
        }
    }

    public Account Enter(int methodNumber)
    {
        MeteredMethod method = _methods[methodNumber];
        if (_lastAccount == Account.Rig && !method.StartsRound)
        {
            return Account.Rig;
        }

        if (method.Home == Account.Rig)
        {
            CountBoardCall(_lastBlock!);
            return Account.Rig;
        }

        Account account = _lastAccount == Account.Fusion ? Account.Fusion : method.Home;
        method.Calls++;
        method.RanAsFusion |= account == Account.Fusion;
        Charge(method, method.EntryCost, account);
        return account;
    }

    public void Run(int blockNumber, Account account)
    {
        _lastAccount = account;
        if (account != Account.Rig)
        {
            MeteredBlock block = _lastBlock = _blocks[blockNumber];
            block.Ran = true;
            Charge(block.Owner, block.Block.Cost, account);
        }
    }

    private static Account HomeOf(MethodDefinition method, Firmware firmware) =>
        method.Module == firmware.Program ? Account.Rig
        : FusionNamespaces.Any(name => method.DeclaringType.FullName.StartsWith(name, StringComparison.Ordinal))
            ? Account.Fusion
        : Account.Node;

    private static double Units(long instructions) => instructions / CostTable.InstructionsPerUnit;

    private Profile RunRounds(object rig)
    {
        object? Read(string property) => rig.GetType().GetProperty(property)!.GetValue(rig);

        Func<bool> runRound = rig.GetType().GetMethod("RunRound")!.CreateDelegate<Func<bool>>(rig);
        List<Usage> totals = [default];
        for (bool more = true; more;)
        {
            more = runRound();
            double elapsedS = (long)Read("ElapsedUs")! / 1e6;
            totals.Add(new((int)Read("Samples")!, elapsedS, Units(_nodeCost), Units(_fusionCost), _boardCallCount));
        }

        MeteredMethod[] called = [.. _methods.Where(method => method.Calls > 0)];
        return new Profile(
            totals,
            (string?)Read("Failure"),
            [.. called.Select(each => new MethodUsage(each.Method, each.RanAsFusion, each.Calls, Units(each.Cost)))],
            _boardCalls,
            [.. _blocks.Where(block => block.Ran).Select(block => block.Block)]);
    }

    /// <summary>The node pays for the call, but not for the fake hardware behind it.</summary>
    private void CountBoardCall(MeteredBlock caller)
    {
        string name = caller.Block.Instructions[^1].Callee()!.ShortName();
        _boardCalls[name] = _boardCalls.GetValueOrDefault(name) + 1;
        _boardCallCount++;
        Charge(caller.Owner, CostTable.InstanceCall, _lastAccount);
    }

    private void Charge(MeteredMethod method, int cost, Account account)
    {
        method.Cost += cost;
        _nodeCost += cost;
        _fusionCost += account == Account.Fusion ? cost : 0;
    }

    private sealed record MeteredMethod(MethodDefinition Method, Account Home)
    {
        public readonly int EntryCost = CostTable.OfEntering(Method);
        public readonly bool StartsRound = Home == Account.Node && Method.Name == "RunOnce";
        public long Calls, Cost;
        public bool RanAsFusion;
    }

    private sealed record MeteredBlock(Block Block, MeteredMethod Owner)
    {
        public bool Ran;
    }
}
