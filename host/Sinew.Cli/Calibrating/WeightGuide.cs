using Sinew.Motion;
using Sinew.Motion.Calibration;

namespace Sinew.Cli.Calibrating;

/// <summary>One insole's scale from standing on that leg, or a pair's from shifting between them.</summary>
internal sealed class WeightGuide : Guide
{
    private readonly IBench _bench;
    private readonly Request _request;

    public WeightGuide(IBench bench, Request request)
    {
        (_bench, _request) = (bench, request);
        if (request.Method is not (Request.Auto or Request.Weight))
        {
            throw new InputException(request.Method == Request.Cells
                ? "Cells are calibrated from a file of readings beside a reference force; name it."
                : $"The {request.Method} method is for an IMU.");
        }

        Introduction = $"Put the shoes on, and carry nothing beyond your {request.WeightN:F0} N.";
    }

    public override string Introduction { get; }

    public override Outcome Conclude() => Outcome.OfWeight(
        [.. _request.Nodes.Select(node => _bench.Gathered.Scans(node).LoadBy(node.Insole!, node.Name))], _request);

    public override Prompt Look()
    {
        Outcome outcome = Conclude();
        string next = _request.Nodes.Count == 2
            ? "Shift your weight slowly from one foot right over to the other, and back."
            : "Stand on both feet for two seconds, and then on this leg alone for five.";
        IEnumerable<Check> gathered = outcome.Fits[0].Checks.Where(check => check.MoreIsBetter);
        return new(next, [.. gathered.Select(c => new Goal($"{c.Name}, {c.Unit}", (int)c.Value, (int)c.Good))])
        {
            IsDone = !WantsMore(outcome),
        };
    }
}
