using System.CommandLine;
using Sinew.Cli.Analysing;
using Sinew.Files;
using Sinew.Motion;
using Sinew.Motion.Body;
using Sinew.Motion.Chain;
using Sinew.Motion.Detectors;
using Sinew.Motion.Gait;
using Sinew.Motion.Orientation;

namespace Sinew.Cli.Parsing;

/// <summary>The flags of every command that analyses an input.</summary>
internal sealed class AnalysisFlags
{
    private readonly Option<double?> _mass = Flags.Mass(), _height = Flags.Height();
    private readonly Option<string> _body = Flags.Body();
    private readonly Option<string> _pose =
        new("--pose") { Description = "A separate recording of the neutral pose.", HelpName = "INPUT" };

    private readonly Option<string[]> _swap =
        new("--swap") { Description = "Two sensors worn in each other's place. May be repeated.", HelpName = "A,B" };

    private readonly Option<IOrientationMethod> _filter = Flags.Filter(OrientationMethods.Device);
    private readonly Option<IChainMethod> _chain = Flags.Choice(
        "--method", "How joint angles are found", ChainMethods.All, way => way.Name, ChainMethods.Default);

    private readonly Option<EventDetector> _events = Flags.Choice(
        "--events", "How gait events are timed", EventDetector.All, way => way.Name, EventDetector.Default);

    private readonly Option<string> _detectors =
        Named<DetectorRules>("--detectors", "Whose rules the movement detectors follow");

    private readonly Option<string> _frequency =
        Named<FrequencyEstimator>("--frequency", "How Niazmand's tremor rule finds the frequency");

    private readonly ImportFlags _import = new();

    /// <summary>Those that the angles and loads depend on.</summary>
    public Option[] OfChain => [_mass, _height, _body, _pose, .. _import.All, _swap, _filter, _chain];

    public Option[] All => [.. OfChain, _events, _detectors, _frequency];

    public AnalysisChoices Read(ParseResult given)
    {
        var wearer = new WearerDetails(MassKg: given.GetValue(_mass), HeightM: given.GetValue(_height));
        ImportOptions import = _import.Read(given);
        return new AnalysisChoices(
            given.GetValue(_body) is { } bodyPath ? BodyFile.Read(bodyPath, overrides: wearer) : wearer,
            given.GetValue(_filter),
            given.GetValue(_chain),
            given.GetValue(_pose) is { } path ? Input.Read(path, import) : null)
        {
            Import = import,
            Swaps = [.. given.GetValue(_swap)?.Select(PairOf) ?? []],
            Options = new()
            {
                Events = given.GetValue(_events) ?? EventDetector.Default,
                Detectors = given.GetValue(_detectors) is { } rules ? Enum.Parse<DetectorRules>(rules) : default,
                Frequency = given.GetValue(_frequency) is { } way ? Enum.Parse<FrequencyEstimator>(way) : default,
            },
        };
    }

    private static Option<string> Named<T>(string flag, string description)
        where T : struct, Enum =>
        Flags.Choice(flag, description, Enum.GetNames<T>(), name => name.ToLowerInvariant(), $"{default(T)}");

    private static Segment[] PairOf(string names) =>
        names.Split(',', StringSplitOptions.TrimEntries).Select(Segment.FromName).ToArray() is [{ } first, { } second]
        && first != second
            ? [first, second]
            : throw new InputException($"--swap {names}: give two different segments, such as shank_l,shank_r.");
}
