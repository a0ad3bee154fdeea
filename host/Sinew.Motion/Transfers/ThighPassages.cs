using Sinew.Motion.Geometry;

namespace Sinew.Motion.Transfers;

/// <summary>Finds transfers as turns of the thighs between upright and about level.</summary>
internal sealed class ThighPassages
{
    private const double StandingDeg = 30;
    private const double SeatedDeg = 50;
    private const double LeastTurnDeg = 45;
    private const double SteadyDegPerS = 10;

    // How far the thigh is from its seated tilt. The seat is met further off, since flesh and cushion then give.
    private const double SeatOffDeg = 2;
    private const double SeatContactDeg = 10;

    // A thigh comes as high on stairs and in landings. So a briefer seat needs a wide turn each way, and a halt.
    private const double BriefSeatS = 1.5;
    private const double BriefTurnDeg = 60;
    private const double ShortestSeatS = 0.2;

    // Lifting a knee raises the thigh's sensor, and getting up from the floor raises it by more than a thigh.
    private const double LeastThighGainM = -0.04;
    private const double MostThighGainM = 0.55;
    private const double LeastUpperGainM = 0.1;

    private readonly IReadOnlyList<TiltAndClimb> _thighs;
    private readonly TiltAndClimb? _upper;
    private readonly Timeline _timeline;

    // From standing, and the mean of both thighs, so that lifting one leg is not sitting.
    private readonly double[] _tiltDeg;

    /// <param name="upper">A sensor on the waist or trunk, which must then agree.</param>
    public ThighPassages(IReadOnlyList<TiltAndClimb> thighs, TiltAndClimb? upper)
    {
        (_thighs, _upper, _timeline) = (thighs, upper, thighs[0].Timeline);
        _tiltDeg = new double[_timeline.Count];
        double[] weights = new double[_timeline.Count];
        foreach (TiltAndClimb thigh in thighs)
        {
            // One that never turns far is taken to stand throughout.
            Vec3 standing = StandingThigh.Up(thigh, upper) ?? Vec3.Sum(thigh.Up);
            for (int row = 0; row < _tiltDeg.Length; row++)
            {
                double weight = thigh.IsKnownAt(row) ? 1 : 1e-6;
                weights[row] += weight;
                _tiltDeg[row] = double.Lerp(
                    _tiltDeg[row], Vec3.AngleDeg(thigh.Up[row], standing), weight / weights[row]);
            }
        }
    }

    public IEnumerable<Passage> Find()
    {
        Passage[] likely = [.. Crossings().Select(Widened).Where(IsLikely).Select(WithSeat)];
        return likely.Where((passage, index) =>
            StaysSeated(passage) || IsBriefSeat(passage, likely.ElementAtOrDefault(index - passage.Upwards)));
    }

    /// <summary>Each way across the tilts that are neither standing nor sitting.</summary>
    private IEnumerable<Passage> Crossings()
    {
        int before = -1;
        for (int row = 0; row < _tiltDeg.Length; row++)
        {
            if (_tiltDeg[row] is >= StandingDeg and <= SeatedDeg)
            {
                continue;
            }

            bool isSeated = _tiltDeg[row] > SeatedDeg;
            if (before >= 0 && isSeated != _tiltDeg[before] > SeatedDeg)
            {
                yield return isSeated ? new Passage(row, row, before) : new Passage(before, before, row);
            }

            before = row;
        }
    }

    private Passage Widened(Passage part) => part with
    {
        Seated = _timeline.Follow(part.Seated, -part.Upwards, SteadyDegPerS, (from, to) => -TurnDeg(from, to)),
        Standing = _timeline.Follow(part.Standing, part.Upwards, SteadyDegPerS, TurnDeg),
    };

    /// <summary>Positive towards standing.</summary>
    private double TurnDeg(int from, int to) => _tiltDeg[from] - _tiltDeg[to];

    private bool IsLikely(Passage passage)
    {
        TiltAndClimb[] thighs = [.. _thighs.Where(thigh => thigh.Covers(passage))];
        if (thighs.Length == 0 || TurnDeg(passage.Seated, passage.Standing) < LeastTurnDeg)
        {
            return false;
        }

        return _upper?.Covers(passage) == true
            ? _upper.HeightGainM(passage.Seated, passage.Standing) > LeastUpperGainM
                && !_upper.IsViolent(passage) && !UpperBodyPassages.LiesDown(_upper, passage)
            : thighs.All(thigh => !thigh.IsViolent(passage)
                && thigh.HeightGainM(passage.Seated, passage.Standing) is > LeastThighGainM and < MostThighGainM);
    }

    private Passage WithSeat(Passage passage) => passage with
    {
        Seat = _timeline.Between(passage.Standing, passage.Seated)
            .First(row => TurnDeg(passage.Seated, row) <= (passage.IsRise ? SeatOffDeg : SeatContactDeg)),
    };

    private bool StaysSeated(Passage passage) =>
        _timeline.Has(passage.IntoSitting(ShortestSeatS))
        && _timeline.Between(passage.Seated, passage.IntoSitting(BriefSeatS)).All(row => _tiltDeg[row] > SeatedDeg);

    private bool IsBriefSeat(Passage passage, Passage other) =>
        other != default && passage.SharesSeatWith(other, BriefSeatS)
        && Math.Min(TurnDeg(passage.Seated, passage.Standing), TurnDeg(other.Seated, other.Standing)) > BriefTurnDeg
        && Math.Abs(other.Seat - passage.Seat) >= Timeline.Rows(ShortestSeatS);
}
