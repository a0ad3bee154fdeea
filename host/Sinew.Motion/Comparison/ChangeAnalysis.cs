namespace Sinew.Motion.Comparison;

/// <summary>Tests every measure that all the groups have, and allows for how many they are.</summary>
internal static class ChangeAnalysis
{
    public static Change Run(IReadOnlyList<VisitGroup> groups)
    {
        var design = new StudyDesign(groups);
        Visit[] visits = [.. groups.SelectMany(group => group.Visits)];
        MeasureKey[] keys = [.. visits.SelectMany(visit => visit.Measures.Keys).Distinct()];
        MeasureChange[] measures =
        [
            .. from key in keys
               let observed = design.ObservationsOf(key)
               where observed.All(sample => sample.Values.Length > 0)
               select Compare(key, groups, observed, design.IsPaired),
        ];
        if (measures.Length == 0)
        {
            throw new InputException(
                $"{string.Join(" and ", groups.Select(group => group.Name))} have no measure in common; "
                + "each needs strides, transfers or angles, and wearers of its own unless they are paired.");
        }

        double?[] adjusted = Inference.Holm([.. measures.Select(measure => measure.Test?.P)]);
        IEnumerable<string> lacking = keys.Length > measures.Length
            ? [$"Measures left out because a group lacks them: {keys.Length - measures.Length}."]
            : [];
        return new Change(
            [.. groups.Select(group => new ChangeGroup(group.Name, [.. group.Visits.Select(visit => visit.Name)]))],
            design.IsByPerson ? Change.Person : Change.Repetition,
            design.IsPaired,
            [.. measures.Zip(adjusted, (measure, p) => measure with { PAdjusted = p })],
            [.. design.Notes, .. lacking, .. visits.SelectMany(visit => visit.Notes)]);
    }

    private static MeasureChange Compare(
        MeasureKey key, IReadOnlyList<VisitGroup> groups, Observations[] observed, bool isPaired)
    {
        IEnumerable<GroupFigures> figures = observed.Select((sample, index) => new GroupFigures(
            groups[index].Name,
            sample.Values.Length,
            sample.Worth,
            sample.Mean,
            Math.Sqrt(sample.Variance).IfFinite(),
            index == 0 ? null : Inference.ContrastOf(observed[0], sample, isPaired),
            sample.Values));
        return new MeasureChange(key.Table, key.Of, key.Measure, [.. figures], Inference.Test(observed, isPaired));
    }
}
