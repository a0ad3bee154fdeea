using MathNet.Numerics.Statistics;
using Sinew.Motion.Body;
using Sinew.Motion.Geometry;
using Sinew.Motion.Results;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Comparison;

/// <summary>Sets two clocks by one event that both saw: a dropped sensor's landing, or a foot strike.</summary>
internal static class SyncEvents
{
    // A fall of 0.3 s is one of 44 cm, and longer than a runner's flight.
    private const double FallingMps2 = 3, LandedMps2 = 15, ShortestFallS = 0.3, LongestLandingS = 0.05;

    private const double DropN = 10, StrikeN = 20, MostTareN = 50, UnloadedForS = 0.1;

    /// <param name="nearS">Of several events, takes the pair whose offset is nearest this, and not the first.</param>
    public static ClockMatch ByDrop(ResultSet a, ResultSet b, double? nearS)
    {
        (Event[] inA, Event[] inB) = (Landings(a), Landings(b));
        if (inA.Length + inB.Length == 0)
        {
            throw new InputException(
                $"Neither {a.Name} nor {b.Name} has a sensor that fell freely for {ShortestFallS} s and landed. "
                + "Give the recording itself, since results hold no accelerations.");
        }

        Event[] OrOnsets(Event[] landings, ResultSet set) => landings.Length > 0 ? landings : Needed(
            Onsets(set, DropN).Select(onset => onset with { Foot = null }), set,
            "a free fall, nor a force that rises from an empty plate, such as l_fz");
        return Match(AlignBy.Drop, OrOnsets(inA, a), OrOnsets(inB, b), nearS) with
        {
            IsAmbiguous = nearS is null && Math.Max(inA.Length, inB.Length) > 1,
        };
    }

    public static ClockMatch ByStrike(ResultSet a, ResultSet b, double? nearS)
    {
        (Event[] inA, Event[] inB) = (Strikes(a), Strikes(b));

        // With unequal counts, one of the two may have missed the first strike.
        return Match(AlignBy.Strike, inA, inB, nearS) with { IsAmbiguous = nearS is null && inA.Length != inB.Length };
    }

    private static ClockMatch Match(string method, Event[] inA, Event[] inB, double? nearS)
    {
        IEnumerable<(Event A, Event B)> pairs =
            from b in inB
            from a in inA
            where a.Foot is null || b.Foot is null || a.Foot == b.Foot
            select (a, b);
        if (!pairs.Any())
        {
            throw new InputException("The two have no strike of the same foot; choose another --align.");
        }

        // The first event of one of the two is taken to be in the other as well.
        (Event ofA, Event ofB) = nearS is { } hintS
            ? pairs.Where(pair => pair.A == inA[0] || pair.B == inB[0]).DefaultIfEmpty(pairs.First())
                .MinBy(pair => Math.Abs(pair.A.AtS - pair.B.AtS - hintS))
            : pairs.First();
        return new ClockMatch(method, ofA.AtS - ofB.AtS)
        {
            Basis = $"Matched {Described(ofA, inA)} in A to {Described(ofB, inB)} in B.",
        };
    }

    private static string Described(Event one, Event[] all) => FormattableString.Invariant(
        $"{one.What} at {one.AtS:F3} s ({Array.IndexOf(all, one) + 1} of {all.Length})");

    private static Event[] Needed(IEnumerable<Event> events, ResultSet set, string what) =>
        events.OrderBy(each => each.AtS).ToArray() is { Length: > 0 } found
            ? found
            : throw new InputException($"{set.Name} has neither {what}; choose another --align.");

    private static Event[] Strikes(ResultSet set)
    {
        ListTable? strides = set.List(ListColumns.Strides);
        string?[]? feet = strides?.WordsOrNull(ListColumns.Foot);
        Event[] listed =
        [
            .. (strides?.NumbersOrNull(ListColumns.InitialContact) ?? [])
                .Select((atS, row) => new Event(atS, feet?[row], $"the initial contact {feet?[row]}".TrimEnd()))
                .Where(strike => double.IsFinite(strike.AtS)),
        ];
        return Needed(
            listed.Length > 0 ? listed : Onsets(set, StrikeN), set,
            "strides with an initial_contact, nor a vertical force that rises from zero");
    }

    // Sensors that were dropped together land within moments of each other, and count once.
    private static Event[] Landings(ResultSet set)
    {
        Event[] all = [.. set.Imus.SelectMany(Landings).OrderBy(landing => landing.AtS)];
        return [.. all.Where((landing, index) => index == 0 || landing.AtS - all[index - 1].AtS > ShortestFallS)];
    }

    private static IEnumerable<Event> Landings(ImuTrack track)
    {
        Vec3[] accelMps2 = [.. track.AccelMps2 ?? []];
        double[] timeS = track.TimeS;
        for (int row = 0, fallStart = 0; row < accelMps2.Length; row++)
        {
            if (accelMps2[row].Length < FallingMps2)
            {
                continue;
            }

            if (row > fallStart && timeS[row - 1] - timeS[fallStart] >= ShortestFallS
                && Enumerable.Range(row, timeS.Length - row)
                    .TakeWhile(next => timeS[next] - timeS[row] <= LongestLandingS)
                    .Any(next => accelMps2[next].Length > LandedMps2))
            {
                // An impact is too abrupt to interpolate: it began anywhere between these two samples.
                yield return new Event((timeS[row - 1] + timeS[row]) / 2, null, $"the landing of {track.Name}");
            }

            fallStart = row + 1;
        }
    }

    private static IEnumerable<Event> Onsets(ResultSet set, double thresholdN)
    {
        IEnumerable<(string Name, double[] TimeS, double[] ForceN)> forces = set.Plates.Count > 0
            ? set.Plates.Select(plate =>
                ($"plate{plate.Side.Suffix()}", plate.TimeS, Array.ConvertAll(plate.Loads, load => load.ForceN.Z)))
            : from table in set.Tables
              where table.Name != Dynamics.LoadsPerKg.Name
              from column in table.Columns
              where column.Name.EndsWith("fz", StringComparison.Ordinal)
                  || column.Name.StartsWith($"{BodyTables.GroundForce}_z", StringComparison.Ordinal)
              select (column.Name, table.TimeS, column.Values.ToArray());
        return forces.SelectMany(force => Onsets(force.TimeS, force.ForceN, thresholdN)
            .Select(atS => new Event(atS, FootOf(force.Name), $"the onset of {force.Name}")));
    }

    private static IEnumerable<double> Onsets(double[] timeS, double[] forceN, double thresholdN)
    {
        // An empty plate seldom reads zero. Most of the small readings are of it.
        double levelN = forceN.Where(force => Math.Abs(force) < MostTareN).Median() + thresholdN;
        for (int row = 0, unloadedFrom = 0; row < forceN.Length; row++)
        {
            if (forceN[row] < levelN)
            {
                continue;
            }

            if (forceN[row] >= levelN && row > unloadedFrom && timeS[row] - timeS[unloadedFrom] >= UnloadedForS)
            {
                double share = (levelN - forceN[row - 1]) / (forceN[row] - forceN[row - 1]);
                yield return double.Lerp(timeS[row - 1], timeS[row], share);
            }

            unloadedFrom = row + 1;
        }
    }

    private static string? FootOf(string column) => column.Split('_').FirstOrDefault(word => word is "l" or "r");

    private sealed record Event(double AtS, string? Foot, string What);
}
