using Sinew.Motion.Analysis;
using Sinew.Motion.Results;
using Sinew.Motion.Signals;

namespace Sinew.Motion.Dynamics;

/// <summary>Forces, moments and powers over the wearer's mass, so that people can be compared.</summary>
internal sealed class LoadsPerKg : IStage
{
    public const string Name = "loads_per_kg";

    public IReadOnlyList<string> TableNames => [Name];

    public Findings Run(Study study)
    {
        if (study.Table(BodyTables.Forces) is not { } forces)
        {
            return new Findings();
        }

        if (study.Model.MassKg is not { Value: var massKg })
        {
            return new Findings { LeftOut = [new(Name, Summariser.NeedsMass)] };
        }

        IEnumerable<ResultColumn> loads = study.Chain.Tables.SelectMany(table => table.Columns)
            .Where(column =>
                column.IsJointLoad || column.Name.StartsWith(BodyTables.GroundForce, StringComparison.Ordinal));
        ResultColumn[] columns = [.. loads.Select(column => column with
        {
            Values = new ComputedList<double>(column.Values.Count, row => column.Values[row] / massKg),
        })];
        return new Findings { Tables = [forces with { Name = Name, Decimals = 4, Columns = columns }] };
    }
}
