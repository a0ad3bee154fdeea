namespace Sinew.Motion.Comparison;

/// <summary>Who is in which group, and so what counts as one observation.</summary>
internal sealed class StudyDesign
{
    /// <summary>For each group, its people's visits. When paired, the same people in the same order.</summary>
    private readonly Person[][] _people;

    public StudyDesign(IReadOnlyList<VisitGroup> groups)
    {
        Person[][] all = [.. groups.Select(PeopleIn)];
        IsByPerson = all.Any(people => people.Length > 1);
        ILookup<string, Person> byId = all.SelectMany(people => people).Where(person => person.Id is not null)
            .ToLookup(person => person.Id!);
        string[] everywhere = [.. byId.Where(same => same.Count() == groups.Count).Select(same => same.Key)];

        // Pairing leaves out all the others, so it pays only if few are lost.
        IsPaired = everywhere.Length >= 2 && 2 * everywhere.Length >= all.Min(people => people.Length);
        _people = !IsByPerson ? all
            : IsPaired
            ? [.. all.Select(people => everywhere.Select(id => people.First(one => one.Id == id)).ToArray())]
            : [.. all.Select(people => people.Where(one => one.Id is null || byId[one.Id].First() == one).ToArray())];
        Notes = [.. IsByPerson ? NotesOnPeople(all) : NotesOnRepetitions(byId.Count)];
    }

    /// <summary>False if each group is one person, whose strides or rises are then the observations.</summary>
    public bool IsByPerson { get; }

    public bool IsPaired { get; }

    public IReadOnlyList<string> Notes { get; }

    /// <summary>One for each group; empty for a group that lacks the measure.</summary>
    public Observations[] ObservationsOf(MeasureKey key)
    {
        if (!IsByPerson)
        {
            return [.. _people.Select(people => Observations.Consecutive([.. people[0].ValuesOf(key)]))];
        }

        double[][] means = [.. _people.Select(people =>
            Array.ConvertAll(people, person => person.ValuesOf(key).DefaultIfEmpty(double.NaN).Average()))];
        bool Counts(double mean, int person) =>
            IsPaired ? means.All(group => double.IsFinite(group[person])) : double.IsFinite(mean);
        return [.. means.Select(group => Observations.Independent([.. group.Where(Counts)]))];
    }

    private static Person[] PeopleIn(VisitGroup group) =>
        [.. group.Visits.GroupBy(visit => (object?)visit.Wearer ?? visit).Select(same => new Person([.. same]))];

    private static IEnumerable<string> NotesOnRepetitions(int wearers)
    {
        yield return "Each stride or rise is one observation. A change shows that these recordings differ, not why: "
            + "a new day and a new fitting of the sensors differ too.";
        if (wearers > 1)
        {
            yield return "The visits are of different wearers, and say nothing of other people.";
        }
    }

    private IEnumerable<string> NotesOnPeople(Person[][] all)
    {
        yield return IsPaired
            ? "Each wearer's mean is one observation, and is compared with that wearer's own in the other groups."
            : "Each person's mean is one observation, and the groups are taken to be different people.";
        string[] leftOut = [.. all.SelectMany(people => people).Except(_people.SelectMany(people => people))
            .SelectMany(person => person.Visits).Select(visit => visit.Name)];
        if (leftOut.Length > 0)
        {
            string why = IsPaired ? "is not in every group" : "is in an earlier group too";
            yield return $"Left out, because the wearer {why}: {string.Join(", ", leftOut)}.";
        }

        if (_people.SelectMany(people => people).Count(person => person.Id is null) is > 0 and var unnamed)
        {
            yield return $"Inputs that name no wearer, and so count as one person each: {unnamed}.";
        }
    }

    private sealed record Person(Visit[] Visits)
    {
        public string? Id => Visits[0].Wearer;

        public IEnumerable<double> ValuesOf(MeasureKey key) =>
            Visits.SelectMany(visit => visit.Measures.GetValueOrDefault(key, []));
    }
}
