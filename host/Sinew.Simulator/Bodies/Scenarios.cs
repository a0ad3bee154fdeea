using Sinew.Motion.Body;
using Sinew.Simulator.Bodies.Moves;
using Sinew.Simulator.Bodies.Walking;

namespace Sinew.Simulator.Bodies;

/// <summary>The simulated body's activities. Each begins with three seconds at rest in its first pose.</summary>
internal static class Scenarios
{
    private static readonly Step[] SettingOff = [new(0.28), new(0.38), new(0.5)];
    private static readonly Step[] Stopping = [new(0.49), new(0.33)];

    private static readonly Step[] TurningRound =
    [
        new(0.56, 8), new(0.5, 20), new(0.46, 30), new(0.44, 32),
        new(0.44, 32), new(0.46, 30), new(0.5, 20), new(0.56, 8),
    ];

    // Planning takes a moment, and is the same for every wearer.
    private static readonly Lazy<IMove[]> ThereAndBack =
        new(() => WalkAndStop([.. SettingOff, .. Straight(9), .. TurningRound, .. Straight(9), .. Stopping]));

    private static readonly Lazy<IMove[]> FewSteps =
        new(() => WalkAndStop([.. SettingOff, .. Straight(4), .. Stopping]));

    // Sparing the left leg: it stands for less time, which cuts the right foot's step short.
    private static readonly Lazy<IMove[]> Limping =
        new(() => WalkAndStop([.. SettingOff, .. Limp(5), .. TurningRound, .. Limp(5), .. Stopping]));

    private static readonly Lazy<IMove[]> FiveRises = new(() => SitAndRise(times: 5));

    private static readonly Lazy<(IMove[] Once, IMove[] Repeated)> UnevenRises = new(SitAndRiseUnevenly);

    private static readonly Lazy<IMove[]> Gestures = new(() => [new Reach(), new Stand(1)]);

    private static readonly Lazy<IMove[]> FallAndGetUp =
        new(() => [new Topple(), new PauseBefore(new TiltUp(3), 12), new TiltUp(3), new Stand(3)]);

    private static readonly OrderedDictionary<string, Func<Wearer, IBodyMotion>> Catalogue = new()
    {
        ["stand"] = wearer => new Routine(wearer, once: [], repeated: [new Stand(7)]),
        ["walk"] = wearer => new Routine(wearer, once: [], repeated: ThereAndBack.Value, passesPerLoop: 2),
        ["sit-to-stand"] = wearer => new Routine(wearer, once: FewSteps.Value, repeated: FiveRises.Value),
        ["uneven-rise"] = wearer => new Routine(wearer, UnevenRises.Value.Once, UnevenRises.Value.Repeated),
        ["limp"] = wearer => new Routine(wearer, once: [], repeated: Limping.Value, passesPerLoop: 2),
        ["reach"] = wearer => new Routine(wearer, once: [], repeated: Gestures.Value),
        ["fall"] = wearer => new Routine(wearer, once: FewSteps.Value, repeated: FallAndGetUp.Value),
        ["lie-and-stand"] = wearer =>
            new Routine(wearer, once: [new TiltUp(3), new Stand(3)], repeated: ThereAndBack.Value, passesPerLoop: 2),
        ["tremor"] = wearer => new Routine(wearer, once: [], repeated: Tremors()),
        ["restless-night"] = wearer => new Routine(wearer, once: [], repeated: RestlessLegs()),
        ["jumping-jacks"] = wearer =>
            Sets(wearer, new JumpingJacks(Count: 5, PeriodS: 0.8), new JumpingJacks(Count: 5, PeriodS: 1.3)),
        ["punches"] = wearer => Sets(wearer, new Punches(Count: 6, PunchS: 0.4), new Punches(Count: 4, PunchS: 0.6)),
        ["squats"] = wearer =>
            Sets(wearer, [.. Tiring(tired => new DeepSquat(DurationS: 1.8 + 2.7 * tired, KneeDeg: 115 - 30 * tired))]),
        ["push-ups"] = wearer => new Routine(
            wearer, once: [], [.. Tiring(tired => new PushUp(1.3 + 2.2 * tired)), new PauseBefore(new PushUp(1), 3)]),
    };

    public static IReadOnlyList<string> Names { get; } = [.. Catalogue.Keys];

    /// <exception cref="ArgumentException">The name is unknown, or the mass or height is not positive.</exception>
    public static IBodyMotion Create(string name, Wearer wearer)
    {
        if (!(wearer.MassKg > 0 && wearer.HeightM > 0 && double.IsFinite(wearer.MassKg + wearer.HeightM)))
        {
            throw new ArgumentException("A wearer's mass and height must be positive numbers.", nameof(wearer));
        }

        if (!Catalogue.TryGetValue(name, out var create))
        {
            throw new ArgumentException($"No scenario '{name}'. Choose from {string.Join(", ", Names)}.", nameof(name));
        }

        return create(wearer);
    }

    private static Routine Sets(Wearer wearer, params IMove[] set) => new(wearer, once: [], [.. set, new Stand(3)]);

    /// <summary>Ten repetitions, from fresh at 0 to tired at 1.</summary>
    private static IEnumerable<IMove> Tiring(Func<double, IMove> repetition) =>
        Enumerable.Range(0, 10).Select(done => repetition(done / 9.0));

    /// <summary>A rest tremor and then a postural one, each long enough for its guided test.</summary>
    private static IMove[] Tremors() =>
    [
        new Trembling(DurationS: 22, FrequencyHz: 5, RaisedDeg: 0), new Stand(8),
        new Trembling(DurationS: 22, FrequencyHz: 6.5, RaisedDeg: 90), new Stand(4),
    ];

    /// <summary>A series of eight movements, every other one with both legs, and later three that make none.</summary>
    private static IMove[] RestlessLegs() =>
    [
        new LegJerk(DurationS: 10, HipDeg: 0),
        .. Enumerable.Range(0, 8).Select(jerk => new LegJerk(
            DurationS: 20 + jerk % 3, HipDeg: 3 * jerk, jerk % 2 == 0 ? [Side.Right] : [Side.Left, Side.Right])),
        new LegJerk(DurationS: 80, HipDeg: 0),
        .. Enumerable.Repeat(new LegJerk(DurationS: 15, HipDeg: 10, Side.Left), 3),
        new LegJerk(DurationS: 70, HipDeg: 0),
    ];

    private static IEnumerable<Step> Straight(int steps) => Enumerable.Repeat(new Step(Footsteps.FullStepM), steps);

    /// <summary>For a point of the route at which it is the right foot's turn.</summary>
    private static IEnumerable<Step> Limp(int strides) => Enumerable.Range(0, 2 * strides)
        .Select(step => step % 2 == 0 ? new Step(0.5, DurationS: 0.54) : new Step(0.58, DurationS: 0.63));

    private static IMove[] WalkAndStop(Step[] route) =>
    [
        new Stand(0.4, FromKneeRad: 0, ToKneeRad: Walk.UnlockedKneeRad),
        Walk.Along(route),
        new Stand(0.5, FromKneeRad: Walk.UnlockedKneeRad, ToKneeRad: 0),
        new Stand(1.5),
    ];

    private static IMove[] SitAndRise(int times)
    {
        var rise = new ChairRise(durationS: 1.9, leanDeg: 42);
        var sitDown = new Reversed(new ChairRise(durationS: 2.2, leanDeg: 45));
        IMove[] downAndUp = [sitDown, new PauseBefore(rise, 1), rise, new Stand(1)];
        return [.. Enumerable.Repeat(downAndUp, times).SelectMany(moves => moves)];
    }

    /// <summary>Five rises that spare the right leg about as Šlajpah's (2015) amputees spared the prosthesis.</summary>
    private static (IMove[] Once, IMove[] Repeated) SitAndRiseUnevenly()
    {
        var sparing = new Sparing(ExtraLeftShare: 0.12, RightAheadM: 0.06, TurnLeftDeg: 7);
        var rise = new ChairRise(durationS: 2.1, leanDeg: 45, sparing);
        var sitDown = new Reversed(new ChairRise(durationS: 2.3, leanDeg: 45, sparing));
        IMove[] up = [new PauseBefore(rise, 1), rise, new PauseBefore(sitDown, 1)];
        IMove[] downAndUp = [sitDown, .. up];
        return (
            [.. FewSteps.Value, FiveRises.Value[0], new PlaceFeet(rise), .. up],
            [.. Enumerable.Repeat(downAndUp, 4).SelectMany(moves => moves)]);
    }
}
