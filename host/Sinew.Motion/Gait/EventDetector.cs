using Sinew.Motion.Body;
using Sinew.Motion.Gait.Events;

namespace Sinew.Motion.Gait;

/// <summary>A way to time toe-off and initial contact.</summary>
public sealed class EventDetector
{
    private readonly Func<Leg, Swing, Swing>? _time;

    private EventDetector(string name, BodyPart[] needs, Func<Leg, Swing, Swing>? time) =>
        (Name, Needs, _time) = (name, needs, time);

    /// <summary>Takes the best source that a leg has: its load, its foot or its shank.</summary>
    public static EventDetector Default { get; } = new("sinew", [], null);

    /// <summary>The default, Jürgens' (2016) methods 1 to 8, and his mixed rule.</summary>
    public static IReadOnlyList<EventDetector> All { get; } =
    [
        Default,
        On(BodyPart.Shank, "shank-min", JuergensEvents.RateMinima),
        On(BodyPart.Shank, "shank-zero", JuergensEvents.RateZeros),
        On(BodyPart.Foot, "foot-min", JuergensEvents.RateMinima),
        On(BodyPart.Foot, "foot-zero", JuergensEvents.RateZeros),
        OnAccel("foot-accel-min", (foot, swing) => JuergensEvents.Minima(foot.AccelMps2, foot, swing)),
        OnAccel("foot-accel-max", (foot, swing) => JuergensEvents.Maxima(foot.AccelMps2, foot, swing)),
        On(BodyPart.Foot, "foot-slope-min", (foot, swing) => JuergensEvents.Minima(foot.SlopeRadPerS2, foot, swing)),
        On(BodyPart.Foot, "foot-slope-max", (foot, swing) => JuergensEvents.Maxima(foot.SlopeRadPerS2, foot, swing)),
        new("juergens", [BodyPart.Shank, BodyPart.Foot], (leg, swing) =>
            JuergensEvents.Mixed(leg.LimbOn(BodyPart.Shank)!, leg.LimbOn(BodyPart.Foot)!, swing)),
    ];

    /// <summary>What <c>--events</c> calls it.</summary>
    public string Name { get; }

    internal IReadOnlyList<BodyPart> Needs { get; }

    internal bool NeedsAccelerometer { get; private init; }

    internal bool CanTime(Leg leg) =>
        Needs.All(part => leg.Has(part) && (!NeedsAccelerometer || leg.LimbOn(part)!.HasAccelerometer));

    /// <summary>A swing in which its rule finds nothing, such as a flat step, stays as it was found.</summary>
    internal Swing Time(Leg leg, Swing found) =>
        _time?.Invoke(leg, found) is { DurationS: > 0 } timed && timed.ForPhases.ContactS > timed.ForPhases.ToeOffS
            ? timed with { Source = Name }
            : found;

    private static EventDetector OnAccel(string name, Func<Limb, Swing, Swing> rule) =>
        new(name, [BodyPart.Foot], (leg, swing) => rule(leg.LimbOn(BodyPart.Foot)!, swing))
        {
            NeedsAccelerometer = true,
        };

    private static EventDetector On(BodyPart part, string name, Func<Limb, Swing, Swing> rule) =>
        new(name, [part], (leg, swing) => rule(leg.LimbOn(part)!, swing));
}
