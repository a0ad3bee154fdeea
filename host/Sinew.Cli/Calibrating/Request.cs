using Sinew.Motion;
using Sinew.Motion.Calibration;
using Sinew.Motion.Geometry;
using Sinew.Motion.Nodes;

namespace Sinew.Cli.Calibrating;

/// <summary>What the command line asks of a calibration, from a file or live.</summary>
/// <param name="Nodes">Those to store it on: none, one, or a pair of insoles.</param>
internal sealed record Request(IReadOnlyList<NodePlacement> Nodes)
{
    public const string Auto = "auto";
    public const string Cells = "cells";
    public const string Weight = "weight";

    public static IReadOnlyList<string> Methods { get; } =
        [Auto, .. Enum.GetValues<ImuMethod>().Select(NameOf), Cells, Weight];

    public string Method { get; init; } = Auto;

    /// <summary>The settings for an IMU, but for the method and the node.</summary>
    public ImuCalibrator Settings { get; init; } = new();

    public double? MassKg { get; init; }

    public double WeightN => MassKg * World.GravityMps2
        ?? throw new InputException("An insole's scale comes from the wearer's weight; give it with --mass KG.");

    public ImuCalibrator Calibrator => Settings with
    {
        Method = Method is Cells or Weight ? throw new InputException($"The {Method} method is for an insole.")
            : Method == Auto ? null
            : Enum.Parse<ImuMethod>(Method, ignoreCase: true),
        Node = Nodes is [var node, ..] ? node.Calibration ?? Core.Calibration.ImuCalibration.Identity() : null,
    };

    public static string NameOf(ImuMethod method) => method.ToString().ToLowerInvariant();
}
